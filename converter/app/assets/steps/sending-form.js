// The choices that hold for one submission: its date, its form and its register.

import { button, fill, html } from "../../review/dom.js";
import { dayText, message } from "../../review/wording.js";
import { checkbox, field, fold, input, markFault, select } from "../controls.js";
import { originOf } from "../opening.js";
import { optionField } from "../options.js";
import { labels } from "../server.js";

const FORMATS = [
  ["txt", message("Text, as the Bureau takes it")],
  ["xml", "XML"],
];

// No name of a file has a question mark, so this is no register's key.
const UNCHOSEN = "?";

function today() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** A stamped workbook is the whole register unless one says otherwise. Any other file is a part. */
function extentField({ source, register, files, sending }) {
  if (!register) return files.old && optionField(sending, "no_suppress");
  if (source.isOfARegister) {
    const box = checkbox(sending.whole === false, (isPart) => (sending.whole = !isPart));
    return field(
      labels.no_suppress,
      box,
      message("What it lacks stays as it is, and nothing is suppressed."),
    );
  }
  const box = checkbox(sending.whole, (isWhole) => (sending.whole = isWhole));
  return field(labels.whole, box, message("Every station that it lacks is suppressed."));
}

/** An edited copy may be sent whole, or as its changes. A migration has asked already. */
function originField(stage, { isNewToRegister }) {
  const { work, flow } = stage;
  const origin = originOf(work);
  if (!origin || (work.register && !isNewToRegister) || flow.files) return null;
  const set = (isChecked) => {
    work.files.old = isChecked ? origin : null;
    work.register = ""; // The app chooses again.
    stage.redraw();
  };
  const box = checkbox(work.files.old, set);
  box.addEventListener("change", (event) => event.stopPropagation());
  return field(message("Send only what changed from {file}", { file: origin.name }), box);
}

/** A file that belongs to no register goes through one of its administration, if it has any. */
function registerField(stage, { registers, register: name, needsRegister }) {
  const { work } = stage;
  if (work.source.isSample || work.source.isOfARegister) return null;
  if (!registers.length && !work.register) return null;
  const choose = (key) => {
    work.register = key;
    work.sending.noRegister = !key;
    delete work.sending.whole;
    stage.redraw();
  };
  const isListed = !work.register || registers.some(([key]) => key === work.register);
  const choices = [["", message("None")], ...registers];
  if (!isListed) choices.push([work.register, name]);
  if (needsRegister) choices.unshift([UNCHOSEN, message("Choose…")]);
  const list = select(choices, needsRegister ? UNCHOSEN : work.register, choose);
  list.addEventListener("change", (event) => event.stopPropagation());
  return field(
    message("Enter it in a register"),
    list,
    message("Then only what is new to that register is sent."),
  );
}

/** Open if any is set, so that no choice is in force unseen. */
function rareOptions({ sending, answers: { options } }) {
  const fields = html(
    "div",
    { class: "stack" },
    optionField(options, "category"),
    optionField(sending, "spelling"),
  );
  return fold(message("More options"), fields, Boolean(options.category || sending.spelling));
}

export function sendingForm(stage) {
  const { sending } = stage.work;
  const attributes = { type: "date", required: "", min: "1900-01-01", max: "9999-12-31" };
  const day = input(sending.sent ?? today(), (value) => (sending.sent = value), attributes);
  const dayField = field(labels.sent, day);
  const [ownDate, route] = [html("div", {}), html("div", { class: "stack" })];
  const format = select(FORMATS, sending.format ?? "txt", (value) => (sending.format = value));
  dayField.append(ownDate);
  let shownRoute = null;

  function isReadable() {
    markFault(day, null);
    if (!day.validity.valid) markFault(day, message("Give a whole date."));
    return day.validity.valid;
  }

  // A date that is half typed gives no `change`.
  day.addEventListener("blur", stage.changed);

  /** Only a change draws these anew, so that a control keeps the focus. */
  function showRoute(view) {
    const state = JSON.stringify([view.registerKey, view.registers, view.needsRegister]);
    if (state === shownRoute) return;
    shownRoute = state;
    fill(route, registerField(stage, view), originField(stage, view), extentField(stage.work));
  }

  function show(view) {
    showRoute(view);
    const keep = () => {
      day.value = view.ownDate;
      day.dispatchEvent(new Event("change", { bubbles: true }));
    };
    const isOffered = view.ownDate && view.ownDate !== day.value && !view.changes;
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
    field(message("Form"), format),
    route,
    rareOptions(stage.work),
  );
  const pointToRegisters = () => route.querySelector("select")?.focus();
  const values = () => ({ ...sending, sent: day.value });
  return { element, show, isReadable, pointToRegisters, values };
}
