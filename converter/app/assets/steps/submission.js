// How the last step shows a submission.

import { causeTitle, countedFindings } from "../../review/causes.js";
import { changeParts } from "../../review/changes.js";
import { html } from "../../review/dom.js";
import { distinctValues, havingValue } from "../../review/notices.js";
import { showReview } from "../../review/review.js";
import { dayText, digits, listing, message, plural } from "../../review/wording.js";
import { card } from "../controls.js";
import { causeList, inReview, lineList, verdict } from "../results.js";

function summaryOf({ review: { notices }, categories: { primary, secondary } }, sent) {
  const actions = distinctValues(notices, "action").map(
    (action) => `${digits(havingValue(notices, "action", action).length)} ${action}`,
  );
  const categories = [
    primary &&
      plural(
        "{count} notice is for a primary service.",
        "{count} notices are for a primary service.",
        primary,
      ),
    secondary &&
      plural(
        "{count} notice is for a secondary service.",
        "{count} notices are for a secondary service.",
        secondary,
      ),
  ];
  const first = message("The Bureau will receive {actions}, dated {day}.", {
    actions: listing(actions),
    day: dayText(sent),
  });
  return [first, ...categories.filter(Boolean).flatMap((sentence) => [" ", sentence])];
}

function mostSerious(cause) {
  const others = cause.findings.length - 1;
  const more =
    others > 0 && plural("(and {count} more like it)", "(and {count} more like it)", others);
  return [html("b", {}, causeTitle(cause)), " ", more];
}

export function bannerOf(view, sent) {
  const { valid, causes, review, categories, secondaryMeans } = view;
  if (!valid) {
    const errors = causes
      .filter(({ severity }) => severity === "error")
      .flatMap(({ findings }) => findings);
    return verdict("bad", message("Not ready to send"), countedFindings(errors.length, "error"));
  }
  const lines = review ? [summaryOf(view, sent), categories.secondary && secondaryMeans] : [];
  if (causes.length) {
    const headline = review
      ? plural("{count} doubt before you send", "{count} doubts before you send", causes.length)
      : plural(
          "Nothing to send, and {count} doubt",
          "Nothing to send, and {count} doubts",
          causes.length,
        );
    return verdict("doubt", headline, mostSerious(causes[0]), ...lines);
  }
  return review
    ? verdict("good", message("Ready to send"), ...lines)
    : verdict(
        "plain",
        message("Nothing to send"),
        message("No notice has changed."),
        view.compared,
      );
}

export function contentsOf({ advice, changes, compared, review, notes }, outlines) {
  const notices = html("div", { class: "card", change: (event) => event.stopPropagation() });
  if (review) showReview(notices, review, outlines, { parts: ["sites", "notices"] });
  return [
    review &&
      changes &&
      card(
        message("Changes"),
        compared && html("p", { class: "hint" }, compared),
        inReview(changeParts(changes)),
      ),
    notes.length + advice.length > 0 &&
      card(
        message("Good to know"),
        advice.length > 0 && causeList(advice),
        notes.length > 0 && lineList(notes),
      ),
    review && notices,
  ];
}
