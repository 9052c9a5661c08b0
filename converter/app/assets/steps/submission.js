// How the last step shows a submission.

import { causeTitle, countedFindings } from "../../review/causes.js";
import { changeParts } from "../../review/changes.js";
import { html } from "../../review/dom.js";
import { showReview } from "../../review/review.js";
import { dayText, digits, listing, message, plural } from "../../review/wording.js";
import { card } from "../controls.js";
import { causeList, inReview, lineList, verdict } from "../results.js";

const total = (causes) => causes.reduce((sum, { count }) => sum + count, 0);

function summaryOf({ actions: counts, categories: { primary, secondary }, destination }, sent) {
  const actions = Object.entries(counts).map(([action, count]) => `${digits(count)} ${action}`);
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
  const first = destination
    ? message("The Bureau will receive {actions}, dated {day}.", {
        actions: listing(actions),
        day: dayText(sent),
      })
    : message("The file has {actions}.", { actions: listing(actions) });
  return [first, ...categories.filter(Boolean).flatMap((sentence) => [" ", sentence])];
}

function mostSerious(cause) {
  const others = cause.count - 1;
  const more =
    others > 0 && plural("(and {count} more like it)", "(and {count} more like it)", others);
  return [html("b", {}, causeTitle(cause)), " ", more];
}

export function bannerOf(view, sent) {
  const { valid, causes, review, categories, secondaryMeans, destination } = view;
  if (!valid) {
    const errors = total(causes.filter(({ severity }) => severity === "error"));
    const headline = destination ? message("Not ready to send") : message("Not ready to save");
    return verdict("bad", headline, countedFindings(errors, "error"));
  }
  const lines = review ? [summaryOf(view, sent), categories.secondary && secondaryMeans] : [];
  const kept = !review && view.hasEffect ? view.notes : [];
  if (causes.length) {
    const count = total(causes);
    const headline = review
      ? plural("{count} warning to check", "{count} warnings to check", count)
      : plural(
          "Nothing to send, and {count} warning",
          "Nothing to send, and {count} warnings",
          count,
        );
    return verdict("warning", headline, mostSerious(causes[0]), ...lines, ...kept);
  }
  if (!review && view.hasEffect)
    return verdict(
      "plain",
      message("Nothing to send, but the register keeps your changes"),
      ...kept,
    );
  if (!review)
    return verdict(
      "plain",
      message("Nothing to send"),
      message("No notice has changed."),
      view.compared,
    );
  if (destination?.question)
    return verdict("plain", message("One question before you send"), ...lines);
  return verdict(
    "good",
    destination ? message("Ready to send") : message("Ready to save"),
    ...lines,
  );
}

export function contentsOf(view, outlines) {
  const { advice, changes, compared, review } = view;
  const notes = review || !view.hasEffect ? view.notes : []; // Otherwise the banner has them.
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
