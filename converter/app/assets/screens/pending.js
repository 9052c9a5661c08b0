// The notices that await the Bureau's answer, and the ticking of that answer.

import { assignmentName } from "../../review/changes.js";
import { button, fill, growingTable, html, showDialog } from "../../review/dom.js";
import { dayText, message, plural } from "../../review/wording.js";
import { card, checkbox, field, input } from "../controls.js";
import { inReview } from "../results.js";
import { confirmUndo, enter } from "./entering.js";

const DAY_MILLISECONDS = 86_400_000;

function ageOf(sent) {
  const days = Math.max(0, Math.floor((Date.now() - new Date(`${sent}T00:00`)) / DAY_MILLISECONDS));
  const age = plural("Sent on {day}, {count} day ago.", "Sent on {day}, {count} days ago.", days, {
    day: dayText(sent),
  });
  return days ? age : message("Sent on {day}.", { day: dayText(sent) });
}

function submissionCard(view, filings, changed) {
  const [{ submission, sent }] = filings;
  const sending = view.log.find((event) => event.submission === submission);
  const ticked = new Set();
  const ways = html("p", { class: "row" });
  const answer = (outcome, chosen, why = "") =>
    enter(view, { outcome, submission, places: chosen.map(({ place }) => place), why }, changed);

  function askWhy() {
    const keydown = (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault(); // Or it would press the button that gets the focus back.
      confirm();
    };
    const why = input("", () => {}, { class: "wide", autofocus: "", keydown });
    const confirm = () => {
      dialog.close();
      answer("returned", [...ticked], why.value.trim());
    };
    const title = plural(
      "The Bureau returned {count} notice",
      "The Bureau returned {count} notices",
      ticked.size,
    );
    const reason = field(
      message("Its reason"),
      why,
      message("The next workbook shows it beside the notice."),
    );
    const dialog = showDialog(
      title,
      reason,
      button(message("Mark as returned"), confirm, "primary"),
    );
  }

  function showWays() {
    const { size } = ticked;
    if (!size) {
      const hint = html(
        "span",
        { class: "hint" },
        message("Or tick some, to mark them as recorded or returned."),
      );
      return fill(
        ways,
        button(message("All are recorded"), () => answer("recorded", filings)),
        hint,
        button(message("It was never sent"), () => confirmUndo(view, sending, changed), "link"),
      );
    }
    fill(
      ways,
      button(plural("{count} is recorded", "{count} are recorded", size), () =>
        answer("recorded", [...ticked]),
      ),
      button(plural("{count} is returned", "{count} are returned", size), askWhy),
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
  const title = message("Submission {number} is pending", { number: submission });
  return card(title, sent && html("p", { class: "hint" }, ageOf(sent)), inReview(table), ways);
}

export function pendingCards(view, changed) {
  const { pendingList } = view;
  const numbers = [...new Set(pendingList.map(({ submission }) => submission))];
  return numbers.map((number) =>
    submissionCard(
      view,
      pendingList.filter(({ submission }) => submission === number),
      changed,
    ),
  );
}
