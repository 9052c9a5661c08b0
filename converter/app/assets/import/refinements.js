// The rarer keys of an entry, which a key shows under "More".

import { button, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { field, input } from "../controls.js";
import { labels } from "../server.js";
import { columnChoices, isConstant, isCoordinate } from "./columns.js";
import { exactInput, linesInput, put, refill, selectWith, wholeInput } from "./parts.js";

const REFINEMENTS = ["empty", "replace", "split", "part", "plus", "minus", "crs", "decimals"];
const PICKS = [
  ["", message("They must agree")],
  ["first", message("Take the first")],
  ["min", message("Take the least or earliest")],
  ["max", message("Take the greatest or latest")],
  ["mean", message("Take the mean")],
];

/** The names of those that are in force, so that none acts unseen. */
export const refinementsIn = (entry) =>
  REFINEMENTS.filter((name) => name in entry).map((name) => labels[name]);

export const pickField = (entry) =>
  field(
    labels.pick,
    selectWith(PICKS, entry.pick, (pick) => put(entry, "pick", pick)),
  );

/** A number or a text, or else a column. `set` is given a column with its braces. */
function typedOrColumn(label, value, table, set, hint) {
  const [typed, column] = isConstant(value) ? [value, ""] : ["", value];
  const choose = (other) => (text) => {
    other().value = "";
    set(text);
  };
  const box = input(
    typed,
    choose(() => list),
    { size: 10 },
  );
  const choices = [["", message("or a column…")], ...columnChoices(table)];
  const name = message("{setting}: column", { setting: label });
  const list = selectWith(
    choices,
    column,
    choose(() => box),
    { "aria-label": name },
  );
  const element = field(label, box, hint);
  box.after(list);
  element.classList.add("either");
  return element;
}

/** A line with no old text, or with that of another, goes into the mapping as one that is refused. */
function replacements(entry) {
  const pairs = Object.entries(entry.replace ?? {});
  const holder = html("div", { class: "replacements" });
  const write = () => {
    const used = pairs.filter((pair) => pair.some(Boolean));
    const table = Object.fromEntries(used);
    if (Object.keys(table).length < used.length) table[""] = "";
    put(entry, "replace", used.length ? table : null);
  };
  const line = (pair, at) => {
    const side = (index, label) => {
      const set = (text) => {
        pair[index] = text;
        write();
      };
      return exactInput(pair[index], set, { "aria-label": label });
    };
    const number = at + 1;
    const old = side(0, message("Old text {number}", { number }));
    return html(
      "div",
      { class: "row" },
      old,
      "→",
      side(1, message("New text {number}", { number })),
    );
  };
  const add = () => {
    pairs.push(["", ""]);
    draw();
  };
  const draw = () =>
    refill(
      holder,
      html("b", {}, labels.replace),
      pairs.map(line),
      button(message("Another text"), add, "link"),
    );
  if (!pairs.length) pairs.push(["", ""]);
  draw();
  return holder;
}

function crsField(entry, table, redraw) {
  const set = (text) => {
    put(entry, "crs", isConstant(text) || !text ? text : { from: text, table: {} });
    redraw();
  };
  const hint = message("If not WGS84. Such as EPSG:2056.");
  return typedOrColumn(labels.crs, entry.crs?.from ?? entry.crs, table, set, hint);
}

/** `setFrom` takes the whole text, and `redraw` draws the key's other controls again. */
export function refinementFields(key, entry, table, { setFrom, redraw }) {
  const isNumber = key.kind === "number" || key.kind === "frequency";
  const operand = (name) =>
    typedOrColumn(labels[name], entry[name], table, (text) => put(entry, name, text));
  const isShown = (name, applies) => applies || name in entry;
  const isQuantity = isNumber || key.kind === "bandwidth";
  const from = linesInput(entry.from.split("\n"), (lines) => setFrom(lines.join("\n")));
  const example = "{Licence}/{#}";
  return [
    field(message("As a text"), from, message("Write columns in braces: {example}", { example })),
    field(
      labels.empty,
      linesInput(entry.empty && [entry.empty].flat(), (texts) => put(entry, "empty", texts)),
    ),
    replacements(entry),
    field(
      labels.split,
      exactInput(entry.split, (text) => put(entry, "split", text)),
    ),
    field(labels.part, wholeInput(entry, "part")),
    isShown("decimals", isNumber) && field(labels.decimals, wholeInput(entry, "decimals")),
    isShown("plus", isQuantity) && operand("plus"),
    isShown("minus", isQuantity) && operand("minus"),
    isShown("crs", isCoordinate(key)) && crsField(entry, table, redraw),
    pickField(entry),
  ];
}
