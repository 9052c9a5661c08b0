// Enters an event in a register, and asks first where that takes back or corrects another.

import { button, html, showDialog } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { notifications, whileBlocked } from "../activity.js";
import { checkbox, field, input, markFault } from "../controls.js";
import { labels } from "../server.js";

/** Enters an event in the register as it was shown, and then calls `changed`. */
export async function enter({ key, revision }, event, changed) {
  const request = { job: "outcome", register: key, revision, ...event };
  const done = await whileBlocked(message("Saving…"), (perform) => perform(request), {
    mayCancel: false,
  });
  if (done) notifications.mention(message("The register is up to date."));
  changed();
}

/** `event` is a submission, or else the latest event that stands. Another user's needs a tick. */
export function confirmUndo(view, event, changed) {
  const { description, time, user, isAnothers, submission } = event;
  const tick = checkbox(false, () => markFault(tick, null));
  const undo = () => {
    if (isAnothers && !tick.checked) return markFault(tick, message("Tick this first."));
    dialog.close();
    enter(view, { outcome: "undo", submission, yes: tick.checked }, changed);
  };
  const caution = submission
    ? message("Take a submission back only if it was never sent. The history keeps both entries.")
    : message("The register is then as it was before this entry. The history keeps both entries.");
  const words = [
    html("p", {}, html("b", {}, description)),
    html("p", {}, message("Entered by {user} at {time}.", { user, time })),
    html("p", {}, caution),
    isAnothers && field(message("This entry is not mine, and I mean to take it back"), tick),
  ];
  const dialog = showDialog(
    message("Take this back?"),
    words,
    button(message("Take it back"), undo, "primary"),
  );
}

/** The notice is named, since one that is entered as suppressed is in no list to choose from. */
export function askCorrection(view, { description, submission }, changed) {
  const name = input("", () => markFault(name, null), { class: "wide", autofocus: "" });
  const why = input("", () => {}, { class: "wide" });
  const correctTo = (outcome) => () => {
    const correct = name.value.trim();
    if (!correct) return markFault(name, message("Name the notice."));
    dialog.close();
    enter(view, { outcome, submission, correct, why: why.value.trim() }, changed);
  };
  const hint = message("Its identifier, or its place in the submission, such as #3.");
  const dialog = showDialog(
    labels.correct,
    [
      html("p", {}, html("b", {}, description)),
      field(message("The notice whose outcome is wrong"), name, hint),
      field(message("The Bureau's reason, if it was returned"), why),
    ],
    button(message("Mark as recorded"), correctTo("recorded")),
    button(message("Mark as returned"), correctTo("returned")),
  );
}
