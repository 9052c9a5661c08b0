// The controls that say where a key's value comes from: a typed value, a code, or columns.

import { message } from "../../review/wording.js";
import { codeChoices, input, select } from "../controls.js";
import {
  columnChoices,
  headingsIn,
  isConstant,
  isOfColumns,
  joined,
  referencesIn,
} from "./columns.js";
import { selectWith } from "./parts.js";

/** Its own, and those of other keys, since one look-up often goes with another. */
function combinations({ key, mapping }) {
  const texts = new Set(mapping.names.map((name) => mapping.entry(name).from));
  return [...texts]
    .filter((from) => referencesIn(from).length > 1 && isOfColumns(key, from))
    .map((from) => [from, headingsIn(from).join(" + ")]);
}

function valueBox({ key: { allowed }, title }, from, type) {
  return input(from, type, {
    "aria-label": message("Value of {key}", { key: title }),
    placeholder: message("Type a value"),
    title: allowed && message("Give {allowed}.", { allowed }),
  });
}

function columnAdder({ key, title, sheet }, from, choose) {
  const add = (reference) => choose(joined(key, [...referencesIn(from), reference]));
  const label = message("Add a column to {key}", { key: title });
  const attributes = { class: "adder", "aria-label": label, title: label };
  return select([["", "+"], ...columnChoices(sheet.table)], "", add, attributes);
}

/** `choose` and `type` are each given the new `from` of the row's entry. */
export function sourceControls(row, { choose, type }) {
  const { key, entry, title, sheet } = row;
  const from = entry?.from ?? "";
  const isTyped = !key.codes.length && (!from || isConstant(from)) && !from.includes("\n");
  const choices = [
    ["", isTyped ? message("or a column…") : message("Not given")],
    [message("From a column"), columnChoices(sheet.table)],
    [message("From several columns"), combinations(row)],
    [message("The same in every notice"), codeChoices(key.codes)],
  ].filter(([, inner]) => inner.length);
  return [
    isTyped && valueBox(row, from, type),
    selectWith(choices, isTyped ? "" : from, choose, { "aria-label": title }),
    isOfColumns(key, from) && columnAdder(row, from, choose),
  ];
}
