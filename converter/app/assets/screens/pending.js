// The submissions that wait for the Bureau's answer, and the buttons that enter it.

import { assignmentName } from "../../review/changes.js";
import { button, cutShort, fill, growingTable, html } from "../../review/dom.js";
import { dayText, message, plural } from "../../review/wording.js";
import { card, checkbox } from "../controls.js";
import { inReview } from "../results.js";
import { askOutcome, confirmUndo } from "./entering.js";

const DAY_MILLISECONDS = 86_400_000;

function ageOf(sent) {
  const days = Math.max(0, Math.floor((Date.now() - new Date(`${sent}T00:00`)) / DAY_MILLISECONDS));
  const age = plural("Sent on {day}, {count} day ago.", "Sent on {day}, {count} days ago.", days, {
    day: dayText(sent),
  });
  return days ? age : message("Sent on {day}.", { day: dayText(sent) });
}

export const pendingTitle = ({ number }) => message("Submission {number} is pending", { number });

/** `before` is called first, to close the dialog that has these buttons. */
export function outcomeButtons(view, changed, filings, before = () => {}) {
  const { length } = filings;
  const ask = (outcome) => () => {
    before();
    askOutcome(view, changed, { outcome, filings });
  };
  return [
    button(plural("{count} is recorded", "{count} are recorded", length), ask("recorded")),
    button(plural("{count} is returned", "{count} are returned", length), ask("returned")),
  ];
}

export function pendingCard(view, submission, changed) {
  const { first: filings, total } = submission.notices;
  const { sending } = submission;
  const [{ sent }] = filings;
  const ticked = new Set();
  const ways = html("p", { class: "row" });

  function showWays() {
    if (ticked.size) return fill(ways, outcomeButtons(view, changed, [...ticked]));
    const all = { outcome: "recorded", filings, all: total };
    const undo = () => confirmUndo(view, sending, changed);
    fill(
      ways,
      button(message("All are recorded"), () => askOutcome(view, changed, all)),
      html(
        "span",
        { class: "hint" },
        message("Or tick some, to mark them as recorded or returned."),
      ),
      sending && button(message("It was never sent"), undo, "link"),
    );
  }

  function cellsOf(filing) {
    const set = (isChecked) => {
      if (isChecked) ticked.add(filing);
      else ticked.delete(filing);
      showWays();
    };
    const name = assignmentName(filing);
    return [checkbox(ticked.has(filing), set, { "aria-label": name }), filing.action, name];
  }

  showWays();
  const table = growingTable(
    [message("Tick"), message("Action"), message("Assignment")],
    filings,
    cellsOf,
  );
  const others = message("To enter the answer for another notice, open its station in the list.");
  return card(
    pendingTitle(submission),
    sent && html("p", { class: "hint" }, ageOf(sent)),
    inReview(table, cutShort(filings, total)),
    filings.length < total && html("p", { class: "hint" }, others),
    ways,
  );
}
