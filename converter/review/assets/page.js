// Starts the page that `ge06 report` writes, from the data that it put there.

import { countedFindings } from "./causes.js";
import { embedded, html } from "./dom.js";
import { showReview } from "./review.js";
import { message, plural } from "./wording.js";

function verdictOf({ valid, notices, causes, notes }) {
  const total = (severity) =>
    causes
      .filter((cause) => cause.severity === severity)
      .reduce((sum, { findings }) => sum + findings.length, 0);
  const counts = [
    plural("{count} notice", "{count} notices", notices.length),
    ...["error", "warning"].map((severity) => countedFindings(total(severity), severity)),
  ].join(", ");
  const advice = total("advice");
  const sentences = [
    valid
      ? message("Valid: {counts}.", { counts })
      : message("Not valid, so do not send it yet: {counts}.", { counts }),
    advice &&
      plural("See also {count} piece of advice.", "See also {count} pieces of advice.", advice),
    ...notes,
  ];
  let tone = valid ? "valid" : "error";
  if (valid && total("warning")) tone = "warning";
  return html("p", { id: "verdict", class: tone }, sentences.filter(Boolean).join(" "));
}

function footer() {
  const lines = [message("Reviewed by"), message("Date"), message("Signature")];
  const note = message(
    "Checked against ITU Circular Letter CR/261 by ge06. Only the Bureau decides whether it accepts a notice.",
  );
  return html(
    "footer",
    {},
    html("p", {}, note),
    html("p", { class: "signature" }, ...lines.map((line) => html("span", {}, line))),
  );
}

const data = embedded("data");
const main = html("main", {});
document.body.append(
  html("header", {}, html("h1", {}, document.title), verdictOf(data)),
  main,
  footer(),
);
showReview(main, data, embedded("basemap"));
