// The choices that hold for one submission: its date, its form and its register.

import { button, fill, html } from "../../review/dom.js";
import { dayText, message } from "../../review/wording.js";
import { checkbox, field, fold, input, markFault, select } from "../controls.js";
import { optionField } from "../options.js";
import { labels } from "../server.js";

const FORMATS = [
  ["txt", message("Text, as the Bureau takes it")],
  ["xml", "XML"],
];

// No name of a file has a question mark, so neither is a register's key.
const [UNCHOSEN, NEW] = ["?", "?new"];

function today() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

function extentField({ source, files, sending }, destination) {
  if (!destination) return files.old && optionField(sending, "no_suppress");
  if (destination.isEmpty) return null; // It has no station that could be suppressed.
  if (source.isOfARegister || files.old) {
    const box = checkbox(!destination.whole, (isPart) => (sending.whole = !isPart));
    const hint = message("Stations that are not in it stay as they are, and are not suppressed.");
    return field(labels.no_suppress, box, hint);
  }
  const box = checkbox(destination.whole, (isWhole) => (sending.whole = isWhole));
  return field(labels.whole, box, message("Every station that is not in it is suppressed."));
}

/** An administration may have several registers. A register's workbook has only its own. */
export function registerField(stage, { key, name, choices, question }, isMisdirected = false) {
  const { work } = stage;
  if (work.source.isOfARegister || !(choices.length > 1 || isMisdirected)) return null;
  const choose = (chosen) => {
    work.register = chosen === NEW ? "" : chosen;
    delete work.sending.whole;
    stage.redraw();
  };
  const isListed = choices.some(([one]) => one === key);
  const all = [
    question ? [UNCHOSEN, message("Choose…")] : !isListed && [key, name],
    ...choices,
    choices.length === 0 && [NEW, message("A new register")],
  ];
  const list = select(all.filter(Boolean), question ? UNCHOSEN : key, choose);
  list.addEventListener("change", (event) => event.stopPropagation());
  return field(
    message("Register"),
    list,
    message("Then only what is new to that register is sent."),
  );
}

export function noteField(sending) {
  const box = input(sending.note, (text) => (sending.note = text), { class: "wide" });
  const hint = message("For your register only, such as your file reference.");
  return field(labels.note, box, hint);
}

/** Open if any is set, so that no choice is in force unseen. */
function rareOptions({ files, sending, answers: { options } }) {
  const names = [
    (!sending.plain || files.old) && "recalculate",
    sending.recalculate && "pwr_dens",
    !sending.plain && "merge",
    "spelling",
  ].filter(Boolean);
  const fields = [
    ...names.map((name) => optionField(sending, name)),
    optionField(options, "category"),
  ];
  const isSet = Boolean(options.category || names.some((name) => sending[name]));
  return fold(message("More options"), html("div", { class: "stack" }, fields), isSet);
}

export function sendingForm(stage) {
  const { sending } = stage.work;
  const attributes = {
    type: "date",
    required: !sending.plain,
    min: "1900-01-01",
    max: "9999-12-31",
  };
  const first = sending.sent || (sending.plain ? "" : today());
  const day = input(first, (value) => (sending.sent = value), attributes);
  const keepsOwn = sending.plain && message("Leave it empty to keep the file's own date.");
  const dayField = field(labels.sent, day, keepsOwn);
  const [ownDate, route] = [html("div", {}), html("div", { class: "stack" })];
  const format = select(FORMATS, sending.format ?? "txt", (value) => (sending.format = value));
  const formatField = field(message("Format"), format);
  dayField.append(ownDate);
  let shownRoute = null;

  function isReadable() {
    markFault(day, null);
    if (!day.validity.valid) markFault(day, message("Give a complete date."));
    return day.validity.valid;
  }

  // A date that is half typed gives no `change`.
  day.addEventListener("blur", stage.changed);

  /** Only a change draws these anew, so that a control keeps the focus. */
  function showRoute({ destination, remedy }) {
    const state = JSON.stringify(destination && { ...destination, whole: null, remedy });
    if (state === shownRoute) return;
    shownRoute = state;
    fill(
      route,
      destination && registerField(stage, destination, remedy === "register"),
      extentField(stage.work, destination),
    );
  }

  function show(view) {
    showRoute(view);
    // Changes of the user's own columns make no file, so they have no date and no format.
    dayField.hidden = formatField.hidden = view.hasEffect && !view.name;
    const keep = () => {
      day.value = view.ownDate;
      day.dispatchEvent(new Event("change", { bubbles: true }));
    };
    const isOffered =
      view.destination &&
      view.ownDate &&
      view.ownDate !== day.value &&
      !view.changes?.modifications.length &&
      !stage.work.source.isOfARegister;
    fill(
      ownDate,
      isOffered &&
        button(
          message("Keep the file's date, {day}", { day: dayText(view.ownDate) }),
          keep,
          "link",
        ),
    );
  }

  const element = html(
    "div",
    { class: "stack" },
    dayField,
    formatField,
    !sending.plain && noteField(sending),
    route,
    rareOptions(stage.work),
  );
  const pointToRegisters = () => route.querySelector("select")?.focus();
  const values = () => ({ ...sending, sent: day.value });
  return { element, show, isReadable, pointToRegisters, values };
}
