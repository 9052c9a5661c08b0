// The parts of a form. Each writes its value into an object, and the form's `change` does the rest.

import { html } from "../review/dom.js";
import { labels } from "./server.js";

let count = 0;
export const newId = () => `control-${(count += 1)}`;

export function button(label, click, style = "") {
  return html("button", { type: "button", click, class: style }, label);
}

export function fileButton(label, take, style = "") {
  const input = html("input", { type: "file", hidden: "" });
  input.addEventListener("change", (event) => {
    event.stopPropagation();
    const [file] = input.files;
    input.value = ""; // Or the same file, once mended, could not be chosen again.
    if (file) take(file);
  });
  return html(
    "span",
    {},
    button(label, () => input.click(), style),
    input,
  );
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

export function input(value, set, attributes = {}) {
  const change = () => set(element.value.trim());
  const element = html("input", { spellcheck: "false", ...attributes, change });
  element.value = value ?? "";
  return element;
}

export function checkbox(isChecked, set, attributes = {}) {
  const element = html("input", {
    type: "checkbox",
    ...attributes,
    change: () => set(element.checked),
  });
  element.checked = Boolean(isChecked);
  return element;
}

export function field(words, control, hint = "") {
  control.id = newId();
  const label = html("label", { for: control.id }, words);
  const help = hint && html("p", { class: "hint", id: `${control.id}-hint` }, hint);
  if (help) control.setAttribute("aria-describedby", help.id);
  return control.type === "checkbox"
    ? html("div", { class: "field tick" }, control, label, help)
    : html("div", { class: "field" }, label, control, help);
}

export function card(title, ...children) {
  return html("section", { class: "card" }, html("h2", {}, title), ...children);
}

export const ENCODINGS = [
  ["", "Found from the file"],
  ["utf-8", "UTF-8"],
  ["cp1252", "Western European (Windows-1252)"],
  ["cp1250", "Central European (Windows-1250)"],
  ["cp1251", "Cyrillic (Windows-1251)"],
  ["cp1253", "Greek (Windows-1253)"],
  ["cp1254", "Turkish (Windows-1254)"],
  ["cp1255", "Hebrew (Windows-1255)"],
  ["cp1256", "Arabic (Windows-1256)"],
  ["cp1257", "Baltic (Windows-1257)"],
  ["cp850", "Western European (DOS 850)"],
  ["cp866", "Cyrillic (DOS 866)"],
];

const OPTIONS = {
  adm: { attributes: { size: 6 }, hint: "Its ITU symbol, such as SUI or F." },
  all_bands: { isTick: true, hint: "Otherwise only 174-230 and 470-862 MHz." },
  article: {
    choices: [
      ["", "5: notify for the Master Register"],
      ["4", "4: enter in the List"],
    ],
    read: Number,
  },
  category: {
    choices: [
      ["", "As each notice implies"],
      ["primary", "primary"],
      ["secondary", "secondary"],
    ],
    hint: "Checks every G notice as a service of this category.",
  },
  encoding: {
    choices: ENCODINGS,
    hint: "Choose one if names look wrong.",
  },
  missing_is_sea: { isTick: true, hint: "Only if all that the folder lacks really is sea." },
  no_suppress: {
    isTick: true,
    hint: "What it lacks stays in the register, and nothing is suppressed.",
  },
  pwr_dens: {
    choices: [
      ["", "Do not estimate"],
      ["flat", "Spread evenly over the bandwidth"],
      ["carrier", "All of the power in 4 kHz"],
    ],
    hint: "Estimates the densities that are missing.",
  },
  round: {
    isTick: true,
    hint: "Also gives 00 to a coordinate with no seconds. The ledger lists each.",
  },
  sent: { attributes: { type: "date" }, hint: "If empty, the file keeps its own." },
  spelling: {
    choices: [
      ["", "t_bdwdth_cde, as the Bureau has it"],
      ["cr261", "t_bdwidth_cde, as in CR/261"],
    ],
  },
  terrain: {
    attributes: { class: "wide" },
    hint: "For effective heights. Paste the whole path of a folder of SRTM or GeoTIFF files.",
  },
};

export function optionFields(options, ...names) {
  const fields = names.map((name) => {
    const { choices, isTick, attributes, hint, read = (value) => value } = OPTIONS[name];
    const set = (value) => (options[name] = read(value));
    if (isTick) return field(labels[name], checkbox(options[name], set), hint);
    if (choices) return field(labels[name], select(choices, options[name] || "", set), hint);
    return field(labels[name], input(options[name], set, attributes), hint);
  });
  return html("div", { class: "fields" }, fields);
}

/** Open if any is set, so that no choice is in force unseen. */
export function moreOptions(options, ...names) {
  const open = names.some((name) => options[name]) ? { open: "" } : {};
  const summary = html("summary", {}, `Options: ${names.map((name) => labels[name]).join(", ")}`);
  return html(
    "details",
    { class: "card options", ...open },
    summary,
    optionFields(options, ...names),
  );
}

/** Shows which profile or map is in use, with a way to open another or do without. */
export function companion(role, session) {
  const file = session.companions[role];
  const remove = button("Remove", () => session.useCompanion(role, null), "link");
  const inUse = file && html("span", {}, "Using ", html("b", {}, file.name), ". ", remove);
  return html("p", { class: "row" }, fileButton(labels[role], session.open), inUse);
}
