// A look-up: each value that the column has, with what it gives.

import { button, fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { arrange, checkbox, codeChoices, field, input, markFault } from "../controls.js";
import { labels } from "../server.js";
import { cellText, faultLine, isSame, selectWith } from "./parts.js";

const CODES_LISTED = 40;
const NOTHING = "\n"; // No code is called that.

/** One result. `read` gives undefined for a value that is not listed, and "" for "no value". */
class Line {
  constructor(words, codes, read, write) {
    Object.assign(this, { read, write });
    const isListed = codes.length > 0 && codes.length <= CODES_LISTED;
    this.control = isListed
      ? this.#list(codes)
      : input(read(), (text) => this.set(text || undefined));
    this.element = field(words, this.control);
    if (isListed) return;
    const label = message("{value} gives no value", { value: words });
    this.none = checkbox(false, (isOn) => this.set(isOn ? "" : undefined), { "aria-label": label });
    this.control.after(html("label", { class: "none" }, this.none, message("none")));
    this.none.checked = read() === "";
  }

  set(result) {
    this.write(result);
    this.control.value = this.none || result !== "" ? (result ?? "") : NOTHING;
    if (this.none) this.none.checked = result === "";
  }

  #list(codes) {
    const choices = [["", ""], ...codeChoices(codes), [NOTHING, message("No value")]];
    const set = (code) => this.write(code === NOTHING ? "" : code || undefined);
    return selectWith(choices, this.read() === "" ? NOTHING : this.read(), set);
  }
}

export class LookUp {
  #lines = new Map();
  #texts = [];
  /** A look-up that comes with a result for any other value shows at first only what it lists. */
  #isFolded = true;
  #grid = html("div", { class: "lines-of-look-up" });
  #remarks = html("div", { role: "status" });

  /** `entry` has the `table`, which this changes in place. */
  constructor(entry, title, codes, onChange) {
    Object.assign(this, { entry, codes, onChange });
    this.otherwise = new Line(
      labels.otherwise,
      codes,
      () => entry.otherwise,
      (result) => write(entry, "otherwise", result),
    );
    this.otherwise.element.classList.add("otherwise");
    const label = message("Look-up of {key}", { key: title });
    const paste = (event) => this.#paste(event);
    const attributes = { class: "look-up", role: "group", "aria-label": label, paste };
    this.element = html("div", attributes, this.#grid, this.#remarks);
  }

  show(result) {
    const { cells, unlisted, faults } = result;
    const { table, otherwise } = this.entry;
    const met = cells.map(([text, listedAs]) => listedAs ?? text);
    const isShown = (text) =>
      !this.#isFolded || this.#lines.has(text) || Object.hasOwn(table, text);
    const all = [...new Set([...met, ...Object.keys(table)])];
    this.#isFolded &&= otherwise !== undefined;
    this.#texts = all.filter(isShown);
    const lines = [...this.#texts.map((text) => this.#lineOf(text)), this.otherwise];
    arrange(
      this.#grid,
      lines.map((line) => line.element),
    );
    for (const { control, read } of lines)
      markFault(control, Object.hasOwn(faults, read()) ? faults[read()] : null);
    const unfold = () => {
      this.#isFolded = false;
      this.show(result);
    };
    const hidden = all.length - this.#texts.length;
    const rest = plural("Show {count} other value", "Show {count} other values", hidden);
    fill(
      this.#remarks,
      unlisted > 0 && openLine(unlisted),
      hidden > 0 && button(rest, unfold, "link"),
    );
    this.element.classList.toggle("blocking", unlisted > 0);
  }

  #lineOf(text) {
    if (!this.#lines.has(text)) {
      const { table } = this.entry;
      const read = () => (Object.hasOwn(table, text) ? table[text] : undefined);
      const line = new Line(cellText(text), this.codes, read, (one) => write(table, text, one));
      this.#lines.set(text, line);
    }
    return this.#lines.get(text);
  }

  /** Two columns are values and their results. One column fills the lines from here on. */
  #paste(event) {
    const pasted = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
    if (!/[\t\n]/.test(pasted)) return;
    event.preventDefault();
    const rows = pasted.split(/\r?\n/).map((row) => row.split("\t").map((cell) => cell.trim()));
    const pairs = this.#pairsOf(rows, event.target);
    if (!pairs) {
      const refusal = message(
        "Nothing was pasted. Copy two columns with each value once, or one column that fits the lines.",
      );
      return fill(this.#remarks, faultLine(refusal));
    }
    for (const [text, result] of pairs) this.#lineOf(text).set(result || undefined);
    this.onChange();
  }

  #pairsOf(rows, target) {
    const texts = this.#texts;
    if (rows.every((row) => row.length === 2)) {
      const spelt = (text) => texts.find((one) => isSame(one, text)) ?? text;
      const pairs = new Map(rows.map(([text, result]) => [spelt(text), result]));
      return pairs.size === rows.length ? pairs : null;
    }
    const start = texts.findIndex((text) => this.#lines.get(text).control === target);
    const fits = start >= 0 && start + rows.length <= texts.length;
    if (!fits || rows.some((row) => row.length > 1)) return null;
    return rows.map(([result], at) => [texts[start + at], result]);
  }
}

function openLine(count) {
  const open = plural(
    "{count} value has no result yet.",
    "{count} values have no result yet.",
    count,
  );
  const hint = message("You can paste one or two columns from Excel.");
  return html("div", { class: "row" }, faultLine(open), html("p", { class: "hint" }, hint));
}

function write(table, name, result) {
  if (result === undefined) delete table[name];
  else table[name] = result;
}
