// The 36 keys of a diagram or of the effective heights, as one row that takes 36 columns.

import { html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { select } from "../controls.js";
import { firstUnit } from "./mapping.js";
import { put, refill } from "./parts.js";
import { Row } from "./row.js";

const AS_IT_IS = "as-it-is";

export class AzimuthRow extends Row {
  /** `names` are those of all its keys, in the order of the azimuths. */
  constructor(key, sheet, names) {
    super(key, sheet);
    this.names = names;
    this.draw();
  }

  get entry() {
    return this.#entries[0];
  }

  get #entries() {
    return this.names.map((name) => this.mapping.entry(name)).filter(Boolean);
  }

  draw() {
    const { columns } = this.sheet.table;
    const runs = columns.slice(this.names.length - 1).map((last, start) => {
      const words = message("{first} to {last}", {
        first: columns[start].heading,
        last: last.heading,
      });
      return [String(start), words];
    });
    const isAt = (start) =>
      this.names.every(
        (name, at) => this.mapping.entry(name)?.from === columns[start + at].reference,
      );
    const found = runs.find((_, start) => isAt(start))?.[0] ?? (this.entry ? AS_IT_IS : "");
    const choices = [
      ["", message("Not given")],
      ...(found === AS_IT_IS ? [[AS_IT_IS, message("As the mapping has it")]] : []),
      ...runs,
    ];
    const list = select(choices, found, (start) => this.#take(start), { "aria-label": this.title });
    const hint = html("span", { class: "hint" }, message("36 columns, from 0° to 350°"));
    refill(this.controls, list, hint);
    const setUnit = (unit) => this.#entries.forEach((entry) => put(entry, "unit", unit));
    refill(this.unit, this.unitList(setUnit));
  }

  #take(start) {
    const { table } = this.sheet;
    this.names.forEach((name, at) => {
      const from = start && table.columns[Number(start) + at].reference;
      this.mapping.set(name, from && { from });
      if (from) put(this.mapping.entry(name), "unit", firstUnit(this.key, from, table));
    });
    this.draw();
  }
}
