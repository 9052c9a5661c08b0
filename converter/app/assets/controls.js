// The parts of a form. Each hands its value to a function, and the step's `change` does the rest.

import { button, fill, html } from "../review/dom.js";
import { message } from "../review/wording.js";

let count = 0;
function newId() {
  count += 1;
  return `control-${count}`;
}

/** `take` is given the list of the files that were chosen. */
export function fileButton(label, take, style = null) {
  const chooser = html("input", { type: "file", multiple: "", hidden: "" });
  chooser.addEventListener("change", (event) => {
    event.stopPropagation();
    const files = [...chooser.files];
    chooser.value = ""; // Otherwise the same file, once fixed, could not be chosen again.
    if (files.length) take(files);
  });
  return html(
    "span",
    {},
    button(label, () => chooser.click(), style),
    chooser,
  );
}

/** Opens the browser's file dialog without a button of its own. */
export function chooseFiles(take, attributes = {}) {
  const change = () => chooser.files.length && take([...chooser.files]);
  const chooser = html("input", { type: "file", multiple: "", change, ...attributes });
  chooser.click();
}

function option([value, words]) {
  return Array.isArray(words)
    ? html("optgroup", { label: value }, words.map(option))
    : html("option", { value }, words);
}

/** `choices` are pairs of a value and its words, or of a heading and its choices. */
export function select(choices, value, set, attributes = {}) {
  const options = choices.map(option);
  const element = html("select", { ...attributes, change: () => set(element.value) }, options);
  element.value = value ?? "";
  return element;
}

export const codeChoices = (codes) =>
  codes.map(([code, meaning]) => [
    code,
    meaning ? message("{code}: {meaning}", { code, meaning }) : code,
  ]);

export function input(value, set, attributes = {}) {
  const change = () => set(element.value.trim());
  const element = html("input", { spellcheck: "false", ...attributes, change });
  element.value = value ?? "";
  return element;
}

export function checkbox(isChecked, set, attributes = {}) {
  const change = () => set(element.checked);
  const element = html("input", { type: "checkbox", ...attributes, change });
  element.checked = Boolean(isChecked);
  return element;
}

/** A question with one answer. Each choice is its value, its words and what follows from it. */
export function radios(question, choices, value, set) {
  const name = newId();
  const choice = ([own, words, consequence]) =>
    html(
      "label",
      { class: "choice" },
      html("input", { type: "radio", name, checked: own === value, change: () => set(own) }),
      html(
        "span",
        {},
        html("b", {}, words),
        " ",
        consequence && html("span", { class: "hint" }, consequence),
      ),
    );
  const list = html("div", { class: "choices" }, choices.map(choice));
  return html("fieldset", { class: "radios" }, html("legend", {}, question), list);
}

export function field(words, control, hint = "") {
  control.id = newId();
  const label = html("label", { for: control.id }, words);
  const help = hint && html("p", { class: "hint", id: `${control.id}-hint` }, hint);
  const fault = html("p", { class: "fault", id: `${control.id}-fault` });
  control.setAttribute("aria-describedby", help ? `${help.id} ${fault.id}` : fault.id);
  return control.type === "checkbox"
    ? html("div", { class: "field tick" }, control, label, help, fault)
    : html("div", { class: "field" }, label, control, fault, help);
}

/** Marks the control of a `field` as unreadable, or clears the mark. A marked one blocks the way. */
export function markFault(control, sentence) {
  control.setCustomValidity(sentence ?? "");
  control.setAttribute("aria-invalid", Boolean(sentence));
  fill(control.closest(".field").querySelector(".fault"), sentence);
}

export function firstUnreadable(element) {
  const control = element.querySelector(":is(input, select, textarea):invalid");
  control?.closest("details")?.setAttribute("open", "");
  return control;
}

export function card(title, ...children) {
  return html("section", { class: "card" }, title && html("h2", {}, title), children);
}

/** A sentence with the buttons that act on it. */
export function offerLine(words, ...ways) {
  return html("p", { class: "message" }, html("span", {}, words), ways);
}

export function fold(title, content, isOpen = false) {
  return html("details", { class: "fold", open: isOpen }, html("summary", {}, title), content);
}

/** Makes these the children, and leaves in place those that are, so that none loses the focus. */
export function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, index) => {
    if (parent.children[index] !== child)
      parent.insertBefore(child, parent.children[index] ?? null);
  });
}
