// Findings by cause, in the shape that `causes_of` gives them.

import { growingTable, html } from "./dom.js";
import { message, plural } from "./wording.js";

export const causeName = ({ code, key }) => (key ? `${code}: ${key}` : code);

export function countedFindings(count, severity) {
  if (severity === "error") return plural("{count} error", "{count} errors", count);
  if (severity === "warning") return plural("{count} warning", "{count} warnings", count);
  if (severity === "note") return plural("{count} note", "{count} notes", count);
  return plural("{count} piece of advice", "{count} pieces of advice", count);
}

/** The first finding speaks for them all. */
export function causeTitle({ findings }) {
  const [{ name, message: text }] = findings;
  return name ? message("{notice}: {message}", { notice: name, message: text }) : text;
}

/** The title has said all of a lone finding but where it is. */
function findingsOf({ severity, findings }, linkTo) {
  const noticeOf = ({ notice, name }) => (linkTo && notice ? linkTo(notice) : name);
  if (findings.length === 1) {
    const [finding] = findings;
    return html("p", { class: "where" }, html("span", {}, finding.place), noticeOf(finding));
  }
  const row = (finding) => [finding.place, noticeOf(finding), finding.message];
  const headings = [message("Place"), message("Notice"), message("Message")];
  return growingTable(headings, findings, row, severity === "advice" ? 3 : 10);
}

/** `linkTo` is given the number of a notice, and makes the way to it. */
export function causeDetails(cause, { linkTo, isOpen = true } = {}) {
  const { severity, explanation, code, findings } = cause;
  const count = countedFindings(findings.length, severity);
  return html(
    "details",
    { class: "cause", open: isOpen },
    html(
      "summary",
      {},
      html("b", { class: `badge ${severity === "note" ? "advice" : severity}` }, count),
      " ",
      causeTitle(cause),
    ),
    html("p", { class: "note" }, explanation, " ", html("code", {}, code)),
    findingsOf(cause, linkTo),
  );
}
