// One key of a map: where its value comes from, in which unit, and what that gives.

import { fill, html } from "../../review/dom.js";
import { button } from "../../review/dom.js";
import { field, input, select } from "../controls.js";

const TYPED = "\n"; // No column or code is called that.
const UNSET = "?";
const CODES_LISTED = 40;
const REFINEMENTS = { table: "looked up", decimals: "rounded", pick: "picked", split: "split" };
const NOTATIONS = { degrees: "degrees: 7.25", designator: "from 16K0F3E" };

/** Sets a part of an entry, or removes it if it is empty. */
export function put(entry, name, value) {
  if (value === "" || value === null) delete entry[name];
  else entry[name] = value;
}

function lookUpField(entry) {
  const lines = Object.entries(entry.table ?? {}).map(([cell, value]) => `${cell} = ${value}`);
  const box = html("textarea", { rows: 3, spellcheck: "false" }, lines.join("\n"));
  box.addEventListener("input", () => box.setCustomValidity(""));
  box.addEventListener("change", () => {
    const written = box.value.split("\n").filter((line) => line.trim());
    const pairs = written.map((line) =>
      line
        .match(/^(.*)=(.*)$/)
        ?.slice(1)
        .map((side) => side.trim()),
    );
    if (pairs.includes(undefined)) {
      box.setCustomValidity("Each line needs an equals sign.");
      return box.reportValidity();
    }
    put(entry, "table", pairs.length ? Object.fromEntries(pairs) : null);
  });
  return field("Look-up table", box, "One on each line, such as: vertical = V");
}

function refinements(entry) {
  const text = (name) => input(entry[name], (value) => put(entry, name, value));
  const setDecimals = (value) => put(entry, "decimals", value && Number(value));
  const picks = [
    ["", "They must agree"],
    ["first", "Take the first"],
    ["min", "Take the least"],
    ["max", "Take the greatest"],
  ];
  return [
    lookUpField(entry),
    field("Otherwise", text("otherwise"), "For a cell that the look-up table lacks."),
    field(
      "Round to decimals",
      input(entry.decimals, setDecimals, { type: "number", min: 0, max: 9 }),
    ),
    field(
      "Pick among grouped rows",
      select(picks, entry.pick, (pick) => put(entry, "pick", pick)),
    ),
    field("Split a list at", text("split"), "A list of frequencies gives a notice for each."),
  ];
}

export class KeyRow {
  /** `entry` is the key's table in the map, which this changes in place. */
  constructor(key, entry, table) {
    Object.assign(this, { key, entry, table });
    this.columns = table.references.map((reference, at) => [reference, table.headings[at]]);
    this.name = `${key.label} (${key.path})`;
    this.mark = html("span", { class: "mark" });
    this.refined = html("p", { class: "hint" });
    this.unit = html("div", {});
    this.values = html("div", { class: "values" });
    const more = html("div", { class: "fields more", hidden: "" });
    const toggle = button("More", () => this.#toggle(more, toggle), "link");
    toggle.setAttribute("aria-label", `More for ${this.name}`);
    toggle.setAttribute("aria-expanded", false);
    const title = html("div", { title: key.description }, html("b", {}, key.label), " ", this.mark);
    title.append(html("code", {}, key.path));
    this.element = html(
      "div",
      { class: "key-row" },
      title,
      this.#source(),
      this.unit,
      this.values,
      toggle,
      more,
    );
    this.#showUnit();
  }

  get lacksUnit() {
    return this.entry.unit === UNSET;
  }

  /** A guess at the column. Its unit is never guessed. */
  static guessed(key) {
    return key.guess
      ? { from: key.guess, isGuess: true, ...(key.units.length && { unit: UNSET }) }
      : {};
  }

  show(notices, isNeeded) {
    const { part, path } = this.key;
    const varies = part === "notice" && this.entry.from?.includes("{");
    const shown = this.entry.from ? notices.slice(0, varies ? undefined : 1) : [];
    const values = shown.map((notice) => html("span", {}, notice[part][path] ?? "–"));
    const faultIn = (notice) => path in notice.notice && notice.faults[path.split("/").pop()];
    const fault = shown.map(faultIn).find((found) => found && found.code !== "missing");
    fill(this.values, fault ? html("p", { class: "fault" }, `✕ ${fault.message}`) : values);
    const refined = Object.keys(REFINEMENTS).filter((part) => part in this.entry);
    this.refined.textContent = refined.map((part) => REFINEMENTS[part]).join(", ");
    const lack = isNeeded && !this.entry.from ? "needed" : "";
    this.mark.textContent = this.entry.isGuess ? "a guess" : lack;
  }

  #source() {
    const { entry, key, columns } = this;
    const codes = Object.entries(key.codes).map(([code, words]) => [
      code,
      words ? `${code}: ${words}` : code,
    ]);
    const listed = codes.length <= CODES_LISTED ? codes : [];
    const isListed = !entry.from || [...columns, ...listed].some(([value]) => value === entry.from);
    const shownAtFirst = isListed ? "" : entry.from.replaceAll("\n", ", ");
    const box = input(shownAtFirst, (text) => this.#set(text), {
      "aria-label": `Value of ${this.name}`,
      placeholder: "Value",
    });
    const help = `Give ${key.allowed}.`;
    const typed = html("div", {}, box, html("p", { class: "hint" }, help));
    typed.hidden = isListed;
    const choices = [
      ["", "Not given"],
      ["From a column", columns],
      ["The same in every notice", [...listed, [TYPED, "Type a value…"]]],
    ];
    const choose = (value) => {
      typed.hidden = value !== TYPED;
      this.#set(value === TYPED ? box.value.trim() : value);
    };
    const list = select(choices, isListed ? entry.from : TYPED, choose, {
      "aria-label": this.name,
    });
    return html("div", {}, list, typed, this.refined);
  }

  /** A typed number keeps its unit, but that of one column says nothing about another. */
  #set(from) {
    const { entry, key } = this;
    const isConstant = (text) => Boolean(text) && !text.includes("{");
    if (!(isConstant(entry.from) && isConstant(from))) {
      const isNotation = isConstant(from) && key.units.some((unit) => unit in NOTATIONS);
      put(entry, "unit", from && key.units.length && !isNotation ? UNSET : null);
    }
    put(entry, "from", from);
    delete entry.isGuess;
    this.#showUnit();
  }

  #showUnit() {
    const { entry, key, table, columns } = this;
    if (!key.units.length || !entry.from) return fill(this.unit);
    const units = key.units.map((unit) => [unit, NOTATIONS[unit] ?? unit]);
    const known = [UNSET, ...key.units, ...table.references];
    const own = entry.unit && !known.includes(entry.unit) ? [[entry.unit, entry.unit]] : [];
    const mayHaveNone = !entry.unit || key.units.some((unit) => unit in NOTATIONS);
    const none = mayHaveNone ? [["", "as in a notice"]] : [];
    const choices = [
      [UNSET, "Which unit?"],
      ...units,
      ...own,
      ...none,
      ["Named in a column", columns],
    ];
    const set = (unit) => {
      put(entry, "unit", unit);
      delete entry.isGuess;
    };
    fill(this.unit, select(choices, entry.unit, set, { "aria-label": `Unit of ${this.name}` }));
  }

  #toggle(more, toggle) {
    more.hidden = !more.hidden;
    toggle.setAttribute("aria-expanded", !more.hidden);
    fill(more, more.hidden ? [] : refinements(this.entry));
  }
}
