// What the row of every key has: its name, its unit, what it gives, and what is wrong with it.

import { fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { columnChoices, isCoordinate } from "./columns.js";
import { UNSET } from "./mapping.js";
import { warningLine, faultLine, guessMark, selectWith } from "./parts.js";
import { titleOf } from "./subjects.js";

const NOTATIONS = {
  degrees: message("Degrees: 7.25"),
  "dd.mmss": message("DD.MMSS: 7.1500"),
  serial: message("Excel's number: 43558"),
  "serial-1904": message("Excel's number, counted from 1904"),
  designator: message("Part of 16K0F3E"),
};

export class Row {
  controls = html("div", { class: "source" });
  unit = html("div", {});
  below = html("div", { class: "below" });
  #mark = html("span", {});
  #examples = html("div", { class: "examples" });
  #remark = html("div", { class: "remark" });

  /** `sheet` has the `mapping` and the `table`, and is told of changes that no control reports. */
  constructor(key, sheet) {
    Object.assign(this, { key, sheet, mapping: sheet.mapping, title: titleOf(key) });
    const name = html(
      "div",
      { title: key.description },
      html("b", {}, this.title),
      " ",
      this.#mark,
    );
    name.append(html("code", {}, key.path.split("/").at(-1).replace("@azm000", "")));
    this.element = html("div", { class: "key-row", role: "group", "aria-label": this.title }, [
      name,
      this.controls,
      this.unit,
      this.#examples,
      this.#remark,
      this.below,
    ]);
    this.element.addEventListener("change", () => this.mapping.touch(key.name));
  }

  get entry() {
    return this.mapping.entry(this.key.name);
  }

  /** `result` is what the trial says of the key. */
  show({ examples = [], fault, finding }, isNeeded) {
    const { entry } = this;
    const needed = isNeeded && !entry && html("span", { class: "mark" }, message("needed"));
    fill(this.#mark, this.mapping.isGuess(this.key.name) ? guessMark() : needed);
    fill(this.#examples, entry ? examples.map((text) => html("span", {}, text)) : []);
    // A key whose unit is open is not tried, so the notices only seem to be missing it.
    const isTried = Boolean(entry) && entry.unit !== UNSET;
    fill(this.#remark, fault ? faultLine(fault) : isTried && finding && findingLine(finding));
    this.element.classList.toggle("blocking", Boolean(fault) || entry?.unit === UNSET);
  }

  unitList(set) {
    const { key, entry } = this;
    if (!key.units.length || !entry) return null;
    const isAsWritten =
      isCoordinate(key) || key.units.includes("designator") || key.kind === "date" || !entry.unit;
    const choices = [
      entry.unit === UNSET && [UNSET, message("Which unit?")],
      isAsWritten && ["", message("As it is written")],
      ...key.units.map((unit) => [unit, NOTATIONS[unit] ?? unit]),
      [message("Named in a column"), columnChoices(this.sheet.table)],
    ];
    const label = message("Unit of {key}", { key: this.title });
    return selectWith(choices.filter(Boolean), entry.unit, set, { "aria-label": label });
  }
}

function findingLine({ severity, identifier, message: text }) {
  const sentence = identifier
    ? message("{notice}: {finding}", { notice: identifier, finding: text })
    : text;
  return severity === "error" ? faultLine(sentence) : warningLine(sentence);
}
