// The first step of an import: the table, its joins, and the mapping that there may be for it.

import { button, fill, html, showDialog, tableParts } from "../../review/dom.js";
import { listing, message } from "../../review/wording.js";
import { card, offerLine, radios } from "../controls.js";
import { companion } from "../options.js";
import { go } from "../router.js";
import { recall } from "../work.js";
import { fixedValues } from "./fixed-values.js";
import { Joins, makeMain } from "./joins.js";
import { readingFields } from "./layout.js";
import { Mapping } from "./mapping.js";
import { warningLine, faultLine, sectionOf } from "./parts.js";
import { faultInTheWay, follow, isSound, needsSheet } from "./trial.js";

/** Until the file has been read, and the user has agreed, the mapping from before is kept. */
function drawOpening(stage, mapping) {
  const { files } = stage.work;
  const question = html("div", {});
  const finish = (map) => {
    if (map) mapping.replace(map, files.map.name);
    delete files.map;
    stage.redraw();
  };
  stage.live({
    doing: message("Reading…"),
    request: () => stage.request("mapping"),
    draw({ map, main }) {
      const other = files.others?.find(({ name }) => name === main);
      if (other) return makeMain(stage.work, other);
      if (!mapping.isBegun || JSON.stringify(map) === JSON.stringify(mapping.answers.map))
        return finish(map);
      const { name } = files.map;
      const ways = [
        button(message("Replace my mapping"), () => finish(map), "primary"),
        button(message("Keep my mapping"), () => finish(null)),
      ];
      const words = message(
        "You already have a mapping for these headings. If you replace it, you can go back to it later.",
      );
      const title = message("Replace your mapping with {name}?", { name });
      fill(question, card(title, html("p", {}, words), html("p", { class: "row" }, ways)));
    },
  });
  return [question, companion(stage, "map")];
}

/** Of tables that come together, the main one is that whose remembered mapping joins a file. */
async function seekMain({ work, screen }, mapping) {
  if (mapping.isBegun || work.source.isChosen || work.source.isSample) return;
  for (const other of work.files.others ?? []) {
    const { map, choices } = await recall(other.subject);
    const joinsAFile = Object.values(map?.source.join ?? {}).some(({ file }) => file);
    if (choices?.mapping?.isWhole && joinsAFile && !screen.signal.aborted)
      return makeMain(work, other);
  }
}

function originOf(stage, mapping) {
  const { origin, isWhole } = mapping.notes;
  const after = (change) => () => {
    change();
    stage.redraw();
  };
  const forget = after(() => mapping.replace({ source: {}, head: {}, notice: {} }));
  const confirm = () =>
    showDialog(
      message("Start a new mapping?"),
      message("You choose every column again. You can go back to the present mapping later."),
      button(message("Start a new mapping"), forget, "primary"),
    );
  const wayBack = (earlier) => {
    const name = earlier.notes.origin;
    const words = name
      ? message("Go back to the mapping from {name}", { name })
      : message("Go back to your earlier mapping");
    return button(
      words,
      after(() => mapping.restore(earlier)),
      "link",
    );
  };
  let words = message("You have started a mapping for these headings.");
  if (isWhole) words = message("Your mapping for these headings is in use.");
  if (origin) words = message("The mapping from {name} is in use.", { name: origin });
  const parts = [
    ...(mapping.isBegun
      ? [html("span", {}, words), button(message("Start again"), confirm, "link")]
      : []),
    ...mapping.earlier.map(wayBack),
  ];
  return parts.length > 0 && html("p", { class: "message" }, parts);
}

function sheetQuestion(stage, mapping, table) {
  if (!needsSheet(stage.work, table)) return null;
  const choose = (sheet) => {
    mapping.source.sheet = sheet;
    mapping.touch("sheet");
    stage.work.sheet = sheet;
    stage.redraw();
  };
  const choices = table.rivalSheets.map((sheet) => [sheet, sheet]);
  const question = message("Several sheets have these columns. Which one do you want to import?");
  const element = card("", radios(question, choices, null, choose));
  element.classList.add("blocking");
  return element;
}

/** The mapping of a table with nearly these headings, while this one has none. */
function offerOfNearest(stage, mapping) {
  const { nearest } = stage.work.source;
  if (!nearest || mapping.isBegun) return null;
  const use = async () => {
    const answers = await recall(nearest.subject);
    if (answers.choices?.mapping?.isWhole) mapping.borrow(answers);
    if (!stage.screen.signal.aborted) stage.redraw();
  };
  const words = [
    message("You have a mapping for a table with nearly these headings."),
    " ",
    nearest.missing.length > 0 &&
      message("It will ask what takes the place of {columns}.", {
        columns: listing(nearest.missing),
      }),
  ];
  const accept = button(message("Use that mapping"), use, "primary");
  return offerLine(words, accept);
}

function barOf(stage, mapping) {
  const obstacle = () => faultInTheWay(stage);
  if (!mapping.notes.isWhole) return stage.onward(obstacle);
  // The work's screen stops at the first step that this table has made faulty.
  const leadTo = (step) => async () => {
    if (!(await stage.isClear(obstacle))) return;
    stage.work.save();
    go(["work", stage.work.id, step]);
  };
  return stage.bar(
    button(message("Go through its steps"), leadTo("rows")),
    button(message("Continue with this mapping"), leadTo("questions"), "primary"),
  );
}

function draw(stage) {
  const mapping = new Mapping(stage.work);
  if (stage.work.files.map) return drawOpening(stage, mapping);
  seekMain(stage, mapping);
  const sample = html("div", {
    class: "review sample",
    tabindex: 0,
    role: "region",
    "aria-label": message("The first rows"),
  });
  const reading = sectionOf((found) => readingFields(mapping, found));
  const [question, fixed, remarks] = [html("div", {}), html("div", {}), html("div", {})];
  const { sheet: firstSheet } = mapping.source;
  reading.element.addEventListener("change", () => {
    if (mapping.source.sheet !== firstSheet && !mapping.isGuess("sheet"))
      stage.work.sheet = mapping.source.sheet;
  });
  const joins = new Joins(stage, mapping);

  follow(stage, mapping, (view, keys) => {
    const { headings, rows, sheet, sheets, headerRow, dates, warnings } = view.table;
    mapping.guessSetting("sheet", sheets.length > 1 && sheet);
    mapping.guessSetting("dates", dates);
    fill(sample, html("table", {}, tableParts(headings, rows)));
    reading.show({ sheets, headerRow, guesses: mapping.isGuess("dates") });
    fill(question, sheetQuestion(stage, mapping, view.table));
    fill(fixed, fixedValues(mapping, keys));
    const fault = !question.firstChild && view.faults.find(({ part }) => part === "source");
    fill(remarks, faultLine(fault?.reason), warnings.map(warningLine));
    remarks.classList.toggle("blocking", Boolean(fault));
    joins.show(view);
  });

  return [
    originOf(stage, mapping),
    offerOfNearest(stage, mapping),
    question,
    fixed,
    card("", sample, reading.element, remarks),
    joins.element,
    html("div", { class: "folds" }, companion(stage, "map")),
    barOf(stage, mapping),
  ];
}

const isDone = (work) => !work.files.map && isSound(work, "table");

export const tableStep = { name: "table", title: message("Table"), isDone, draw };
