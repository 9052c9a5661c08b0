// Enters an event in a register. Each is confirmed first, in a dialog that names it.

import { assignmentName } from "../../review/changes.js";
import { button, html, showDialog } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { Activity } from "../activity.js";
import { checkbox, field, firstUnreadable, input, markFault } from "../controls.js";
import { labels } from "../server.js";

const textBox = (attributes = {}) => input("", () => {}, { class: "wide", ...attributes });

/**
 * A dialog that stays open, with all that was typed, until its event is entered.
 * Each of `ways` is a label, and a function that gives the event or else marks what is missing.
 * `changed` is given the event that was entered, or nothing after a failure.
 */
function enteringDialog({ key, revision }, changed, title, content, ways) {
  const activity = new Activity();
  let isBusy = false;
  async function enter(eventOf) {
    const event = !isBusy && eventOf();
    if (!event || firstUnreadable(dialog)?.reportValidity() === false) return;
    isBusy = true;
    const request = { job: "outcome", register: key, revision, ...event };
    const done = await activity.run(message("Saving…"), (perform) => perform(request), {
      mayCancel: false,
    });
    isBusy = false;
    if (done) dialog.close();
    changed(done && { ...done.event, isTakenBack: event.outcome === "undo" });
  }
  const keydown = (event) => {
    const isInText = event.target.matches("input:not([type=checkbox])");
    if (event.key !== "Enter" || event.isComposing || !isInText || ways.length > 1) return;
    event.preventDefault(); // Or it would press the button that gets the focus back.
    enter(ways[0][1]);
  };
  // The second half of a double click may land on a button that has only just appeared.
  const buttons = ways.map(([label, eventOf]) =>
    button(label, ({ detail }) => detail < 2 && enter(eventOf), ways.length === 1 && "primary"),
  );
  const form = html("div", { class: "stack", keydown }, content, activity.element);
  const dialog = showDialog(title, form, ...buttons);
}

/** What was last typed for each submission, since one letter often has several outcomes. */
const lastAnswers = new Map();

/** The fields for the date and the reference of the Bureau's answer. */
function answerFields({ key }, submission) {
  const subject = `${submission} ${key}`;
  const [on, reference] = [input("", () => {}, { type: "date" }), textBox()];
  const element = html(
    "div",
    { class: "fields" },
    field(message("Date of the answer"), on, message("Optional")),
    field(message("Reference"), reference, message("Optional, such as the number of the BR IFIC")),
  );
  [on.value, reference.value] = lastAnswers.get(subject) ?? ["", ""];
  function values() {
    lastAnswers.set(subject, [on.value, reference.value]);
    return { on: on.value, reference: reference.value.trim() };
  }
  return { element, values };
}

/** With `all`, which is their number, it is for every pending notice of the submission. */
export function askOutcome(view, changed, { outcome, filings, all = 0 }) {
  const [{ submission }] = filings;
  const [count, number] = [all || filings.length, submission];
  const [answer, why] = [answerFields(view, submission), textBox({ autofocus: "" })];
  const isReturned = outcome === "returned";
  const title = isReturned
    ? plural(
        "The Bureau returned {count} notice of submission {number}",
        "The Bureau returned {count} notices of submission {number}",
        count,
        { number },
      )
    : plural(
        "The Bureau recorded {count} notice of submission {number}",
        "The Bureau recorded {count} notices of submission {number}",
        count,
        { number },
      );
  const named = filings.slice(0, 3).map((one) => `${one.action} ${assignmentName(one)}`);
  if (count > named.length)
    named.push(plural("And {count} more.", "And {count} more.", count - named.length));
  const hint = message("The next workbook shows it beside the notice.");
  const content = [
    html(
      "p",
      {},
      named.map((line) => [line, html("br", {})]),
    ),
    isReturned && field(message("The Bureau's reason"), why, hint),
    answer.element,
  ];
  const which = all ? { all: true } : { places: filings.map(({ place }) => place) };
  const event = () => ({
    outcome,
    submission,
    ...which,
    why: why.value.trim(),
    ...answer.values(),
  });
  const label = isReturned ? message("Mark as returned") : message("Mark as recorded");
  enteringDialog(view, changed, title, content, [[label, event]]);
}

/** `event` is a submission, or else the latest active event. Another user's needs a tick. */
export function confirmUndo(view, event, changed) {
  const { description, time, user, isAnothers, submission } = event;
  const tick = checkbox(false, () => markFault(tick, null));
  function undo() {
    if (isAnothers && !tick.checked) return markFault(tick, message("Tick this first."));
    return { outcome: "undo", submission, yes: tick.checked };
  }
  const caution = submission
    ? message("Take a submission back only if it was never sent. The history keeps both entries.")
    : message("The register is then as it was before this entry. The history keeps both entries.");
  const content = [
    html("p", {}, html("b", {}, description)),
    html("p", {}, message("Entered by {user} at {time}.", { user, time })),
    html("p", {}, caution),
    isAnothers && field(message("This entry is not mine, and I want to take it back"), tick),
  ];
  enteringDialog(view, changed, message("Take this back?"), content, [
    [message("Take it back"), undo],
  ]);
}

/** The user names the notice, since one that is entered as suppressed is in no list of notices. */
export function askCorrection(view, { description, submission }, changed) {
  const name = input("", () => markFault(name, null), { class: "wide", autofocus: "" });
  const [why, answer] = [textBox(), answerFields(view, submission)];
  const correctTo = (outcome) => () => {
    const correct = name.value.trim();
    if (!correct) return markFault(name, message("Name the notice."));
    return { outcome, submission, correct, why: why.value.trim(), ...answer.values() };
  };
  const hint = message("Its identifier, or its place in the submission, such as #3.");
  const content = [
    html("p", {}, html("b", {}, description)),
    field(message("The notice whose outcome is wrong"), name, hint),
    field(message("The Bureau's reason, if it was returned"), why),
    answer.element,
  ];
  enteringDialog(view, changed, labels.correct, content, [
    [message("Mark as recorded"), correctTo("recorded")],
    [message("Mark as returned"), correctTo("returned")],
  ]);
}
