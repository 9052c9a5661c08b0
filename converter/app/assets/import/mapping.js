// The mapping of a piece of work. The controls write straight into its draft, which is the map as
// the app saves it, so nothing is on the screen that is not saved, and no key of it is lost.

import { referencesIn } from "./columns.js";
import { leaderOf, TYPE } from "./subjects.js";

/** A unit that is still to be chosen. */
export const UNSET = "?";

const EARLIER_KEPT = 5;
const PLAIN_NUMBER = /^[-+]?\d+([.,]\d+)?$/;

/** The unit that an entry starts with. "" is none, as for a value that is written as in a notice. */
export function firstUnit(key, from, table) {
  const column = table.columns.find(({ reference }) => reference === from);
  if (column) return column.firstUnits[key.unitGroup] ?? "";
  const typed = PLAIN_NUMBER.test(from) ? "number" : "text";
  return key.needsUnit.includes(referencesIn(from).length ? "columns" : typed) ? UNSET : "";
}

export class Mapping {
  constructor({ answers }) {
    this.answers = answers;
    if (!answers.map) this.replace({ source: {}, head: {}, notice: {} });
    // `guesses` and `touched` hold names. `origin` is the name of the file that it was opened from.
    // `isBorrowed` says that it was made for other headings.
    answers.choices.mapping ??= { guesses: [], touched: [], origin: "" };
  }

  get source() {
    return this.answers.map.source;
  }

  get notes() {
    return this.answers.choices.mapping;
  }

  /** For each column that chooses rows, the values about which the person has decided. */
  get met() {
    this.notes.met ??= {};
    return this.notes.met;
  }

  /** A finished mapping, or one made elsewhere, gets no guesses: they would change it unseen. */
  get #isGiven() {
    return Boolean(this.notes.origin || this.notes.isBorrowed || this.notes.isWhole);
  }

  /** The mappings that were replaced, the latest first. Each has its `map` and its `notes`. */
  get earlier() {
    return this.answers.choices.earlier ?? [];
  }

  /** Goes back to one of them. The present one takes its place in the list. */
  restore(chosen) {
    this.answers.choices.earlier = this.earlier.filter((one) => one !== chosen);
    this.replace(chosen.map);
    this.answers.choices.mapping = chosen.notes;
  }

  get isBegun() {
    return TYPE in this.answers.map.notice;
  }

  /** Each is `part/path`. */
  get names() {
    const namesIn = (part) => Object.keys(this.answers.map[part]).map((path) => `${part}/${path}`);
    return ["head", "notice"].flatMap(namesIn);
  }

  replace(draft, origin = "") {
    const met = origin ? structuredClone(this.met) : {};
    const { map, choices } = this.answers;
    if (map && this.isBegun && JSON.stringify(map) !== JSON.stringify(draft))
      choices.earlier = [{ map, notes: this.notes }, ...this.earlier].slice(0, EARLIER_KEPT);
    const isWhole = Boolean(origin);
    this.answers.map = draft;
    this.answers.choices.mapping = { guesses: [], touched: [], origin, isWhole, met };
  }

  /** Takes over all the answers that are remembered for a table with other headings. */
  borrow(answers) {
    const { earlier } = this;
    Object.assign(this.answers, answers);
    this.answers.choices.earlier = earlier;
    Object.assign(this.notes, { guesses: [], isBorrowed: true });
  }

  /** The first table that a column chooses rows of shows what its values are. */
  meet(filters) {
    const known = ([heading, { values }]) => [
      heading,
      Object.hasOwn(this.met, heading) ? this.met[heading] : values,
    ];
    this.notes.met = Object.fromEntries(Object.entries(filters).map(known));
  }

  entry(name) {
    const [part, path] = partsOf(name);
    return this.answers.map[part][path];
  }

  /** With no entry, the key is removed. */
  set(name, entry) {
    const [part, path] = partsOf(name);
    if (entry) this.answers.map[part][path] = entry;
    else delete this.answers.map[part][path];
  }

  isGuess(name) {
    return this.notes.guesses.includes(name);
  }

  markGuess(name) {
    if (!this.isGuess(name)) this.notes.guesses.push(name);
  }

  /** The person has decided about it, so it is never guessed again. */
  touch(name) {
    this.notes.guesses = this.notes.guesses.filter((other) => leaderOf(other) !== name);
    if (!this.notes.touched.includes(name)) this.notes.touched.push(name);
  }

  /** The one type of all its notices, if there is such a one. */
  get type() {
    const entry = this.entry(`notice/${TYPE}`);
    return /^\w\d\d$/.test(entry?.from) && !entry.table ? entry.from.toUpperCase() : null;
  }

  suits({ types }) {
    return !types.length || !this.type || types.includes(this.type);
  }

  /** Sets a key of `[source]` to what the table shows, unless that is decided. */
  guessSetting(name, value) {
    const isOpen = !(name in this.source || this.notes.touched.includes(name));
    if (!value || !isOpen || this.#isGiven) return;
    this.source[name] = value;
    this.markGuess(name);
  }

  /** Makes the corrections that the library advises. A moved entry stays a guess or a decision. */
  correct({ moves, unitless }) {
    for (const name of unitless) delete this.entry(name)?.unit;
    for (const [old, name] of Object.entries(moves)) {
      if (!this.entry(old) || this.entry(name)) continue;
      this.set(name, this.entry(old));
      this.set(old, null);
      for (const list of ["guesses", "touched"])
        this.notes[list] = this.notes[list].map((one) => (one === old ? name : one));
    }
  }

  /** Takes the library's guesses for the keys about which the user has not decided. */
  guessKeys(table) {
    const grounds = JSON.stringify(table.guesses);
    if (!this.isBegun || this.#isGiven || this.notes.grounds === grounds) return;
    this.notes.grounds = grounds;
    const isKept = (name) =>
      JSON.stringify(this.entry(name)) === JSON.stringify(table.guesses[partsOf(name)[1]]);
    const old = this.names.filter((name) => this.isGuess(name) && !isKept(name));
    for (const name of old) this.set(name, null);
    this.notes.guesses = this.notes.guesses.filter((name) => !old.includes(name));
    for (const [path, entry] of Object.entries(table.guesses)) {
      const name = `notice/${path}`;
      if (this.entry(name) || this.notes.touched.includes(leaderOf(name))) continue;
      this.set(name, entry);
      this.markGuess(name);
    }
  }
}

function partsOf(name) {
  const [part, ...steps] = name.split("/");
  return [part, steps.join("/")];
}
