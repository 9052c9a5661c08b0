// The controls of the options that the commands have too.

import { button, html } from "../review/dom.js";
import { message } from "../review/wording.js";
import { checkbox, field, fileButton, fold, input, select } from "./controls.js";
import { receive } from "./opening.js";
import { labels } from "./server.js";

export const ENCODINGS = [
  ["", message("Found from the file")],
  ["utf-8", "UTF-8"],
  ["cp1252", message("Western European (Windows-1252)")],
  ["cp1250", message("Central European (Windows-1250)")],
  ["cp1251", message("Cyrillic (Windows-1251)")],
  ["cp1253", message("Greek (Windows-1253)")],
  ["cp1254", message("Turkish (Windows-1254)")],
  ["cp1255", message("Hebrew (Windows-1255)")],
  ["cp1256", message("Arabic (Windows-1256)")],
  ["cp1257", message("Baltic (Windows-1257)")],
  ["cp850", message("Western European (DOS 850)")],
  ["cp866", message("Cyrillic (DOS 866)")],
];

const OPTIONS = {
  adm: { attributes: { size: 6 }, hint: message("Its ITU symbol, such as SUI or F.") },
  all_bands: { isTick: true, hint: message("Otherwise only 174-230 and 470-862 MHz.") },
  category: {
    choices: [
      ["", message("As each notice implies")],
      ["primary", message("Primary")],
      ["secondary", message("Secondary")],
    ],
    hint: message("Checks every G notice as a service of this category."),
  },
  encoding: { choices: ENCODINGS, hint: message("Choose one if names look wrong.") },
  fill_optional: {
    isTick: true,
    hint: message("Under article 4, some items are optional, such as the power density."),
  },
  fit_names: {
    isTick: true,
    hint: message(
      "Transliterates or shortens a site name that a notice cannot hold. The ledger lists each change.",
    ),
  },
  merge: { isTick: true, hint: message("Applies your edits to rows that have changed since.") },
  missing_is_sea: {
    isTick: true,
    hint: message("Use this only if every missing part really is sea."),
  },
  no_suppress: {
    isTick: true,
    hint: message("Stations that are not in it stay as they are, and are not suppressed."),
  },
  pwr_dens: {
    choices: [
      ["", message("Do not estimate")],
      ["flat", message("Spread evenly over the bandwidth")],
      ["carrier", message("All of the power in 4 kHz")],
    ],
    hint: message("Needed only if the bandwidth has changed."),
  },
  recalculate: { isTick: true, hint: message("Updates the values that depend on your changes.") },
  round: {
    isTick: true,
    hint: message("Also adds 00 to a coordinate with no seconds. The ledger lists each change."),
  },
  spelling: {
    choices: [
      ["", message("t_bdwdth_cde, as the Bureau has it")],
      ["cr261", message("t_bdwidth_cde, as in CR/261")],
    ],
  },
};

/** The field of an option, which writes into `options`. */
export function optionField(options, name) {
  const { choices, isTick, attributes, hint } = OPTIONS[name];
  const set = (value) => (options[name] = value);
  if (isTick) return field(labels[name], checkbox(options[name], set), hint);
  if (choices) return field(labels[name], select(choices, options[name], set), hint);
  return field(labels[name], input(options[name], set, attributes), hint);
}

/** Open if any is set, so that no choice is in force unseen. */
export function moreOptions(options, names) {
  const fields = html(
    "div",
    { class: "fields" },
    names.map((name) => optionField(options, name)),
  );
  return fold(
    message("More options"),
    fields,
    names.some((name) => options[name]),
  );
}

/** Shows which profile or mapping is in use, with a way to open another or do without. */
export function companion(stage, kind) {
  const file = stage.work.files[kind];
  const remove = () => {
    delete stage.work.files[kind];
    stage.redraw();
  };
  const inUse = file && [
    message("Using {name}.", { name: file.name }),
    button(message("Remove"), remove, "link"),
  ];
  return html("p", { class: "row" }, fileButton(labels[kind], receive, "link"), inUse);
}
