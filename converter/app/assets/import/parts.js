// Small parts of the forms in which a mapping is made.

import { fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { input, select } from "../controls.js";

/** Sets a key of a map's table, or removes it if it is empty. */
export function put(table, name, value) {
  if (value === "" || value === null || value?.length === 0) delete table[name];
  else table[name] = value;
}

export const isSame = (one, other) => one?.toLowerCase() === other?.toLowerCase();
export const guessMark = () => html("span", { class: "mark" }, message("a guess"));
export const faultLine = (sentence) => sentence && html("p", { class: "fault" }, "✕ ", sentence);
export const warningLine = (sentence) => html("p", { class: "warning-line" }, "! ", sentence);
export const cellText = (text) => text || message("(empty)");
export const asChoices = (names) => names.map((name) => [name, name]);

/** A list that also has the value in force, so that nothing of an opened mapping acts unseen. */
export function selectWith(choices, value, set, attributes = {}) {
  const all = choices.flatMap(([own, words]) => (Array.isArray(words) ? words : [[own]]));
  const isListed = all.some(([own]) => own === (value ?? ""));
  return select(isListed ? choices : [...choices, [value, value]], value, set, attributes);
}

/** What is no whole number goes into the mapping as it is typed, and is refused there. */
export function wholeInput(table, name, attributes = {}) {
  const set = (text) => put(table, name, /^\d{1,9}$/.test(text) ? Number(text) : text);
  return input(table[name], set, { inputmode: "numeric", size: 4, ...attributes });
}

/** For a text in which a space counts. */
export function exactInput(value, set, attributes = {}) {
  const box = input(value, () => set(box.value), { size: 6, ...attributes });
  return box;
}

export function linesInput(lines, set) {
  const change = () => set(box.value.split("\n").filter((line) => line.trim()));
  const box = html(
    "textarea",
    { rows: Math.max(lines?.length ?? 0, 2), spellcheck: "false", change },
    lines?.join("\n"),
  );
  return box;
}

const nameOf = (control) =>
  control.getAttribute("aria-label") ?? control.labels?.[0]?.textContent ?? control.textContent;

/** As `fill`, but the control that had the focus hands it to the new one of the same name. */
export function refill(holder, ...children) {
  const focused = holder.contains(document.activeElement) && nameOf(document.activeElement);
  fill(holder, ...children);
  const controls = [...holder.querySelectorAll(":is(button,input,select,textarea)")];
  controls.find((control) => nameOf(control) === focused)?.focus();
}

/** A part that is drawn again only when its `facts` change, so that no typing is wiped. */
export function sectionOf(draw, attributes = {}) {
  const element = html("div", attributes);
  let drawn = null;
  const redraw = () => refill(element, draw(JSON.parse(drawn), redraw));
  const show = (facts) => {
    if (JSON.stringify(facts) === drawn) return;
    drawn = JSON.stringify(facts);
    redraw();
  };
  return { element, show, redraw };
}
