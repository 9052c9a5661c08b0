// The keys of one subject. A row stays once it is shown, so that no control goes from under a hand.

import { fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { arrange, select } from "../controls.js";
import { AzimuthRow } from "./azimuth-row.js";
import { KeyRow } from "./key-row.js";
import { leaderOf, subjectOf, titleOf } from "./subjects.js";

const HEADINGS = [message("Key"), message("Comes from"), message("Unit"), "", message("It gives")];

/** A mapping may have what is no key of a form: the category. */
function bareKey(name) {
  const path = name.slice(name.indexOf("/") + 1);
  const codes = [
    ["primary", ""],
    ["secondary", ""],
  ];
  return {
    name,
    path,
    label: message("Category"),
    codes,
    types: [],
    required: [],
    units: [],
    needsUnit: [],
  };
}

export class KeySheet {
  #rows = new Map();
  #added = new Set();
  #list = html("div", {});
  #adder = html("p", { class: "adding" });
  #latest = null;
  element = html(
    "div",
    {},
    html(
      "div",
      { class: "key-row heads", "aria-hidden": "true" },
      HEADINGS.map((words) => html("span", {}, words)),
    ),
    this.#list,
    this.#adder,
  );

  /** `hidden` are the names of the keys that other controls of the step stand for. */
  constructor(stage, mapping, hidden = []) {
    Object.assign(this, { mapping, hidden, subject: stage.step.name, changed: stage.changed });
  }

  /** The keys that are needed and have no entry. */
  get open() {
    return [...this.#rows.values()].filter((row) => !row.entry && this.#isNeeded(row.key));
  }

  show(view, allKeys) {
    this.#latest = [view, allKeys];
    this.table = view.table;
    const names = new Set(this.mapping.names.map(leaderOf));
    const known = new Set(allKeys.map(({ name }) => name));
    const keys = [...allKeys, ...[...names].filter((name) => !known.has(name)).map(bareKey)].filter(
      ({ name }) =>
        subjectOf(name) === this.subject && leaderOf(name) === name && !this.hidden.includes(name),
    );
    const isShown = (key) =>
      names.has(key.name) ||
      this.#rows.has(key.name) ||
      this.#added.has(key.name) ||
      this.#isNeeded(key);
    const rows = keys.filter(isShown).map((key) => this.#rowOf(key, allKeys));
    arrange(
      this.#list,
      rows.map((row) => row.element),
    );
    for (const row of rows) row.show(this.#resultOf(row), this.#isNeeded(row.key));
    this.#showAdder(keys.filter((key) => !isShown(key) && this.mapping.suits(key)));
    this.#offerCombinations(rows);
  }

  /** Sets several entries, by name. */
  take(entries) {
    for (const [name, entry] of Object.entries(entries)) {
      this.mapping.set(name, structuredClone(entry));
      this.mapping.touch(name);
    }
    for (const name of Object.keys(entries)) this.redraw(name);
    this.changed();
  }

  redraw(name) {
    this.#rows.get(name)?.draw();
  }

  /** The list of a key that has no entry yet offers the columns that other keys take together. */
  #offerCombinations(rows) {
    const texts = this.mapping.names.map((name) => this.mapping.entry(name).from);
    const combinations = JSON.stringify(texts.filter((text) => /\}.*\{/.test(text)));
    if (combinations === this.combinations) return;
    this.combinations = combinations;
    for (const row of rows)
      if (!row.entry && !row.element.contains(document.activeElement)) row.draw();
  }

  #rowOf(key, allKeys) {
    if (!this.#rows.has(key.name)) {
      const names = allKeys.map(({ name }) => name).filter((name) => leaderOf(name) === key.name);
      const row = names.length > 1 ? new AzimuthRow(key, this, names) : new KeyRow(key, this);
      this.#rows.set(key.name, row);
    }
    return this.#rows.get(key.name);
  }

  /** A row of 36 keys shows the examples of the first, and the first fault of any. */
  #resultOf({ key, names = [key.name] }) {
    const results = names.map((name) => this.#latest[0].keys[name] ?? {});
    const { fault } = results.find((result) => result.fault) ?? {};
    const { finding } = results.find((result) => result.finding) ?? {};
    const shortcut = this.#latest[0].advice.shortcuts[key.name];
    return { ...results[0], fault, finding, shortcut };
  }

  #isNeeded({ name }) {
    return this.#latest[0].advice.needed.includes(name);
  }

  #showAdder(keys) {
    if (this.#adder.contains(document.activeElement) && !this.#adder.firstChild.value) return;
    const add = (name) => {
      this.#added.add(name);
      this.show(...this.#latest);
      this.#rows.get(name).element.querySelector(":is(input,select)").focus();
    };
    const words = message("Another key");
    const choices = [["", message("Another key…")], ...keys.map((key) => [key.name, titleOf(key)])];
    fill(this.#adder, select(choices, "", add, { "aria-label": words }));
  }
}
