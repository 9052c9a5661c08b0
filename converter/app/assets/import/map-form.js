// The form in which a map is made. It changes in place, so that the control in use keeps the focus.

import { fill, html, tableParts } from "../../review/dom.js";
import { plural } from "../../review/wording.js";
import { button } from "../../review/dom.js";
import { card, field, select } from "../controls.js";
import { KeyRow } from "./key-row.js";
import { tableOptions } from "./table-options.js";

const TYPE = "t_notice_type";
const ROWS_SHOWN = 3;
const HEADINGS = ["Key", "Comes from", "Unit", "In the first notices"];

/** A map may give what is no key of a form, such as the category. */
function bareKey(part, path) {
  const empty = { types: [], required: [], units: [], codes: {} };
  return { part, path, label: path, description: "", allowed: "its value", ...empty };
}

export class MapForm {
  #sample = html("div", {
    class: "review sample",
    tabindex: 0,
    role: "region",
    "aria-label": "First rows",
  });
  #options = html("div", {});
  #list = html("div", {});
  #adder = html("div", { class: "row adder" });
  #rows = new Map();
  #added = new Set();
  #draft = null;
  #table = null;
  #notices = [];

  tableCard = card(
    "Your table",
    this.#sample,
    html(
      "details",
      { class: "options" },
      html("summary", {}, "How to read it: sheet, dates, decimals, which rows, groups"),
      this.#options,
    ),
  );

  keysCard = card(
    "Where each key comes from",
    html("p", { class: "hint" }, "A typed value may take columns too, as in {Licence}/{Channel}."),
    html(
      "div",
      { class: "key-row heads", "aria-hidden": "true" },
      HEADINGS.map((words) => html("span", {}, words)),
    ),
    this.#list,
    this.#adder,
  );

  /** A key is left out until its unit is chosen. */
  get map() {
    if (!this.#draft) return null;
    const map = { source: this.#draft.source, head: {}, notice: {} };
    for (const { key, entry, lacksUnit } of this.#inUse()) {
      const { isGuess, ...written } = entry;
      if (!lacksUnit) map[key.part][key.path] = written;
    }
    return map;
  }

  get lackingUnits() {
    return this.#inUse()
      .filter((row) => row.lacksUnit)
      .map((row) => row.key.label);
  }

  show({ table, map, preview = [] }) {
    const isNew = JSON.stringify(table.headings) !== JSON.stringify(this.#table?.headings);
    this.#draft ??= map;
    this.#table = table;
    this.#notices = preview;
    if (isNew) this.#build();
    const rest = html(
      "p",
      { class: "hint" },
      `${plural("{count} row", "{count} rows", table.row_count)} in all.`,
    );
    fill(
      this.#sample,
      html("table", {}, tableParts(table.headings, table.rows.slice(0, ROWS_SHOWN))),
      rest,
    );
    this.#showRows();
  }

  #inUse() {
    return [...this.#rows.values()].filter(({ key, entry }) => entry.from && this.#suits(key));
  }

  #type() {
    const type = this.#draft.notice[TYPE]?.from?.toUpperCase();
    return this.#keys()
      .find(({ path }) => path === TYPE)
      .types.includes(type)
      ? type
      : null;
  }

  #suits({ types }) {
    return !types.length || !this.#type() || types.includes(this.#type());
  }

  #keys() {
    return this.#table.keys;
  }

  /** For a new set of columns. Guesses are made only for a map that is not yet begun. */
  #build() {
    const isBegun = Boolean(this.#draft.notice[TYPE]?.from);
    const isKnown = (part, path) =>
      this.#keys().some((key) => key.part === part && key.path === path);
    for (const part of ["head", "notice"]) {
      const others = Object.keys(this.#draft[part]).filter((path) => !isKnown(part, path));
      this.#keys().push(...others.map((path) => bareKey(part, path)));
    }
    for (const key of this.#keys()) {
      const entries = this.#draft[key.part];
      if (!isBegun && (!entries[key.path]?.from || entries[key.path].isGuess))
        entries[key.path] = KeyRow.guessed(key);
    }
    if (!isBegun && this.#table.sheets.length > 1) this.#draft.source.sheet ??= this.#table.sheet;
    this.#rows.clear();
    fill(this.#list);
    fill(this.#options, tableOptions(this.#draft.source, this.#table));
  }

  #isNeeded({ part, path, required }) {
    if (path === TYPE || part === "head") return required.length > 0;
    // The heights by azimuth and the corners of an area are too many to offer unasked.
    if (/@|POINT/.test(path)) return false;
    const isLacking = (notice) =>
      notice.faults[path.split("/").pop()]?.code === "missing" && !(path in notice.notice);
    return required.includes(this.#type()) || this.#notices.some(isLacking);
  }

  #showRows() {
    let previous = null;
    for (const key of this.#keys()) {
      const name = `${key.part}/${key.path}`;
      const entry = (this.#draft[key.part][key.path] ??= {});
      const isNeeded = this.#suits(key) && this.#isNeeded(key);
      if (!this.#rows.has(name) && (entry.from || isNeeded || this.#added.has(name))) {
        this.#rows.set(name, new KeyRow(key, entry, this.#table));
        const { element } = this.#rows.get(name);
        if (previous) previous.after(element);
        else this.#list.prepend(element);
      }
      previous = this.#rows.get(name)?.element ?? previous;
    }
    for (const row of this.#rows.values()) {
      row.element.hidden = !this.#suits(row.key);
      row.show(this.#notices, this.#isNeeded(row.key));
    }
    if (!this.#adder.contains(document.activeElement)) this.#showAdder();
  }

  #showAdder() {
    const choices = this.#keys()
      .filter((key) => this.#suits(key))
      .map((key) => [`${key.part}/${key.path}`, `${key.label} (${key.path})`])
      .filter(([name]) => !this.#rows.has(name));
    const chosen = choices.find(([name]) => name === this.#adder.querySelector("select")?.value);
    const list = select([["", "Choose…"], ...choices], chosen?.[0], () => {});
    list.addEventListener("change", (event) => event.stopPropagation());
    const add = () => {
      if (!list.value) return;
      this.#added.add(list.value);
      this.#showRows();
      this.#rows.get(list.value).element.querySelector("select").focus();
      this.#showAdder();
    };
    fill(this.#adder, field("Another key", list), button("Add", add));
  }
}
