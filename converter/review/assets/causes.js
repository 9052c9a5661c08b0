// Findings by cause, in the shape that `causes_of` gives them.

import { growingTable, html } from "./dom.js";
import { message, plural } from "./wording.js";

export const causeName = ({ code, key }) => (key ? `${code}: ${key}` : code);

export function countedFindings(count, severity) {
  if (severity === "error") return plural("{count} error", "{count} errors", count);
  if (severity === "warning") return plural("{count} warning", "{count} warnings", count);
  return plural("{count} piece of advice", "{count} pieces of advice", count);
}

/** Unless it has a title of its own, the first finding speaks for them all. */
export function causeTitle({ title, findings }) {
  if (title) return title;
  const [{ name, message: text }] = findings;
  return name ? message("{notice}: {message}", { notice: name, message: text }) : text;
}

/** `linkTo` is given the number of a notice, and makes the way to it. */
export function causeDetails(cause, { linkTo, isOpen = true } = {}) {
  const { severity, explanation, findings } = cause;
  const row = ({ notice, name, place, message: text }) => [
    place,
    linkTo && notice ? linkTo(notice) : name,
    text,
  ];
  const headings = [message("Place"), message("Notice"), message("Message")];
  const count = html(
    "b",
    { class: `badge ${severity}` },
    countedFindings(findings.length, severity),
  );
  return html(
    "details",
    { class: "cause", open: isOpen },
    html("summary", {}, count, " ", causeTitle(cause)),
    html("p", { class: "note" }, explanation, " ", html("code", {}, cause.code)),
    growingTable(headings, findings, row, severity === "advice" ? 3 : 10),
  );
}
