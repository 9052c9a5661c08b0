// Findings by cause, in the shape that `causes_of` gives them.

import { cutShort, growingTable, html } from "./dom.js";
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
function findingsOf({ severity, findings, count }, { linkTo, wayToFix }) {
  const noticeOf = ({ notice, name }) => (linkTo && notice ? linkTo(notice) : name);
  if (count === 1) {
    const [finding] = findings;
    const place = finding.place && html("span", {}, finding.place);
    return html("p", { class: "where" }, place, noticeOf(finding), wayToFix?.(finding));
  }
  const row = (finding) => [
    finding.place,
    noticeOf(finding),
    [finding.message, " ", wayToFix?.(finding)],
  ];
  const headings = [message("Place"), message("Notice"), message("Message")];
  return [
    growingTable(headings, findings, row, severity === "advice" ? 3 : 10),
    cutShort(findings, count),
  ];
}

/** `linkTo` makes a link from the number of a notice, and `wayToFix` a button from a finding. */
export function causeDetails(cause, { isOpen = true, ...ways } = {}) {
  const { severity, explanation, code } = cause;
  const count = countedFindings(cause.count, severity);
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
    findingsOf(cause, ways),
  );
}
