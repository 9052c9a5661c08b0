// One key of a mapping: where its value comes from, and how it is refined.

import { button, fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { arrange } from "../controls.js";
import { isConstant, isCoordinate } from "./columns.js";
import { LookUp } from "./look-up.js";
import { firstUnit, UNSET } from "./mapping.js";
import { put, refill } from "./parts.js";
import { pickField, refinementFields, refinementsIn } from "./refinements.js";
import { Row } from "./row.js";
import { sourceControls } from "./source.js";

const OTHER_AXIS = { long: "lat", lat: "long" };

export class KeyRow extends Row {
  #ways = html("div", { class: "ways" });
  #offer = html("div", { class: "offer" });
  #more = html("div", { class: "settings more" });
  #isMoreOpen = false;
  #lookUps = new Map();
  #droppedLookUp = null;
  #result = {};

  constructor(key, sheet) {
    super(key, sheet);
    this.unit.after(this.#ways);
    this.element.addEventListener("change", () => this.#shareCrs());
    this.draw();
  }

  draw() {
    delete this.#offer.dataset.facts;
    this.#drawSource();
    this.#drawRest();
  }

  show(result, isNeeded) {
    super.show(result, isNeeded);
    this.#result = result;
    this.#showBelow();
  }

  #drawSource() {
    const choose = (from) => {
      this.#setFrom(from);
      this.draw();
    };
    // Typing leaves the controls beside it alone if it can, since the next click may be on one.
    const shape = () =>
      JSON.stringify([Boolean(this.entry), this.entry?.unit, this.#isMoreOpen && this.entry]);
    const type = (text) => {
      const before = shape();
      this.#setFrom(text);
      if (shape() !== before) this.#drawRest();
    };
    refill(this.controls, sourceControls(this, { choose, type }));
  }

  /** A typed number keeps its unit, but that of one column says nothing about another. */
  #setFrom(from) {
    const { key, mapping } = this;
    const { crs } = this.#otherAxis ?? {};
    const entry = this.entry ?? (crs ? { crs: structuredClone(crs) } : {});
    const unit = firstUnit(key, from, this.sheet.table);
    const keepsUnit = isConstant(entry.from) && isConstant(from) && entry.unit && unit;
    if (!keepsUnit) put(entry, "unit", unit);
    if (isConstant(from)) this.#dropLookUp(entry);
    mapping.set(key.name, from && Object.assign(entry, { from }));
  }

  #drawRest() {
    const { entry, title: key } = this;
    refill(
      this.unit,
      this.unitList((unit) => this.#setUnit(unit)),
    );
    const toggle = (words, label, isOn, change) => {
      const click = () => {
        change();
        this.#drawRest();
        this.sheet.changed();
      };
      const attributes = { type: "button", class: "link", "aria-expanded": String(isOn), click };
      return html("button", { ...attributes, "aria-label": label }, words);
    };
    const lookUp = entry?.table
      ? toggle(message("No look-up"), message("No look-up for {key}", { key }), true, () =>
          this.#dropLookUp(entry),
        )
      : toggle(message("Look-up"), message("Look-up for {key}", { key }), false, () =>
          Object.assign(entry, this.#droppedLookUp ?? { table: {} }),
        );
    const more = toggle(
      message("More"),
      message("More for {key}", { key }),
      this.#isMoreOpen,
      () => {
        this.#isMoreOpen = !this.#isMoreOpen;
      },
    );
    refill(
      this.#ways,
      entry && [(Boolean(entry.table) || !isConstant(entry.from)) && lookUp, more],
    );
    if (entry && this.#isMoreOpen) refill(this.#more, this.#refinementFields());
    this.#showBelow();
  }

  /** It is kept aside, so that a click by mistake loses nothing. */
  #dropLookUp(entry) {
    if (!entry.table) return;
    const { table, otherwise } = entry;
    this.#droppedLookUp = otherwise === undefined ? { table } : { table, otherwise };
    this.#lookUps.delete(table);
    delete entry.table;
    delete entry.otherwise;
  }

  /** The other axis takes it too, if its own is open. */
  #setUnit(unit) {
    put(this.entry, "unit", unit);
    const other = this.#otherAxis;
    if (other?.unit !== UNSET) return;
    put(other, "unit", unit);
    this.mapping.touch(this.#otherName);
    this.sheet.redraw(this.#otherName);
  }

  #refinementFields() {
    const setFrom = (from) => {
      this.mapping.set(this.key.name, from && Object.assign(this.entry, { from }));
      if (from) this.#drawSource();
      else this.draw();
    };
    const redraw = () => this.#showBelow();
    return refinementFields(this.key, this.entry, this.sheet.table, { setFrom, redraw });
  }

  #showBelow() {
    const { entry, key } = this;
    const { lookUp, crsLookUp } = this.#result;
    this.#showOffer();
    const parts = [
      this.#offer.hasChildNodes() && this.#offer,
      entry && this.#isMoreOpen && this.#more,
      entry?.table && this.#lookUp(entry, this.title, key.codes, lookUp),
      entry?.crs?.table && this.#lookUp(entry.crs, message("Coordinate system"), [], crsLookUp),
    ];
    arrange(this.below, parts.filter(Boolean));
  }

  /** What is in force under "More", and what may be wanted next. */
  #showOffer() {
    const { entry, mapping } = this;
    const { finding, shortcut } = this.#result;
    const isClosed = entry && !this.#isMoreOpen;
    const chips = isClosed ? refinementsIn(entry) : [];
    const mayPick =
      isClosed && (entry.pick || (finding?.code === "bad-row" && mapping.source.group_by));
    const facts = JSON.stringify([chips, Boolean(mayPick), shortcut]);
    if (this.#offer.dataset.facts === facts) return;
    this.#offer.dataset.facts = facts;
    const take = () => this.sheet.take(shortcut.entries);
    fill(
      this.#offer,
      chips.map((words) => html("span", { class: "chip" }, words)),
      mayPick ? pickField(entry) : null,
      shortcut && button(shortcut.words, take, "link"),
    );
  }

  #lookUp(owner, title, codes, result) {
    if (!this.#lookUps.has(owner.table)) {
      const changed = () => {
        this.#shareCrs();
        this.sheet.changed();
      };
      this.#lookUps.set(owner.table, new LookUp(owner, title, codes, changed));
    }
    const editor = this.#lookUps.get(owner.table);
    editor.show(result ?? { cells: [], unlisted: 0, faults: {} });
    return editor.element;
  }

  get #otherName() {
    return this.key.name.replace(/long$|lat$/, (axis) => OTHER_AXIS[axis]);
  }

  get #otherAxis() {
    return isCoordinate(this.key) ? this.mapping.entry(this.#otherName) : undefined;
  }

  /** Both axes have one coordinate system. */
  #shareCrs() {
    const { entry } = this;
    const other = this.#otherAxis;
    if (!entry || !other || JSON.stringify(entry.crs) === JSON.stringify(other.crs)) return;
    put(other, "crs", structuredClone(entry.crs) ?? null);
    this.mapping.touch(this.#otherName);
    this.sheet.redraw(this.#otherName);
  }
}
