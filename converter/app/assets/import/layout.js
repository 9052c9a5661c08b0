// Where the rows are in a file, and how their cells are read.

import { html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { field } from "../controls.js";
import { ENCODINGS } from "../options.js";
import { labels } from "../server.js";
import { asChoices, guessMark, linesInput, put, selectWith, wholeInput } from "./parts.js";

const FOUND = ["", message("Found from the file")];
const SEPARATORS = [FOUND, ...asChoices([";", ",", "|"]), ["tab", message("Tab")]];
const DATES = [
  ["", message("Only where it is certain")],
  ["day-first", message("Day first: 31/12/2024")],
  ["month-first", message("Month first: 12/31/2024")],
];
const DECIMALS = [
  ["", message("Only where it is certain")],
  [".", message("A point: 1.5")],
  [",", message("A comma: 1,5")],
];

function choice(settings, name, choices, mapping = null) {
  const mark = mapping?.isGuess(name) ? guessMark() : null;
  const set = (value) => {
    put(settings, name, value);
    mapping?.touch(name);
    mark?.remove();
  };
  const element = field(labels[name], selectWith(choices, settings[name], set));
  if (mark) element.firstChild.after(mark);
  return element;
}

/** `found` is what the app made of the file. With the `mapping`, its guesses are marked. */
export function layoutFields(settings, found, mapping = null) {
  const row = wholeInput(settings, "header_row", { placeholder: found.headerRow });
  const isWorkbook = found.sheets.length > 0;
  const isShown = (name, isOfWorkbook) => name in settings || isOfWorkbook === isWorkbook;
  return [
    isShown("sheet", true) &&
      choice(settings, "sheet", [FOUND, ...asChoices(found.sheets)], mapping),
    isShown("encoding", false) && choice(settings, "encoding", ENCODINGS),
    isShown("separator", false) && choice(settings, "separator", SEPARATORS),
    field(labels.header_row, row, message("0 if there are none.")),
  ];
}

export function readingFields(mapping, found) {
  const { source } = mapping;
  const empty = linesInput(source.empty, (texts) => put(source, "empty", texts));
  return html(
    "div",
    { class: "settings" },
    layoutFields(source, found, mapping),
    choice(source, "dates", DATES, mapping),
    choice(source, "decimal", DECIMALS, mapping),
    field(labels.empty, empty, message("One on each line, such as n/a.")),
  );
}
