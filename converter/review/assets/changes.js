// What a submission does to the assignments that the Bureau has, old beside new.

import { growingTable, html } from "./dom.js";
import { message, plural } from "./wording.js";

export function assignmentName({ identifier, site, frequency }) {
  const megahertz = frequency && message("{frequency} MHz", { frequency });
  return [identifier, site, megahertz].filter(Boolean).join(", ");
}

export function valuesTable(assignments, atFirst = 25) {
  const shown = (text) => {
    if (text === null) return html("i", {}, message("absent"));
    return text || html("i", {}, message("empty"));
  };
  const rows = assignments.flatMap((one) => one.values.map((value, index) => [one, value, index]));
  const cellsOf = ([assignment, { key, label, old, new: now }, index]) => [
    index ? "" : assignmentName(assignment),
    [label, " ", html("code", {}, key)],
    shown(old),
    html("b", {}, shown(now)),
  ];
  const headings = [message("Assignment"), message("Item"), message("Old"), message("New")];
  return html("div", { class: "values" }, growingTable(headings, rows, cellsOf, atFirst));
}

export function assignmentsTable(assignments) {
  const headings = [message("Identifier"), message("Site"), message("MHz"), message("Type")];
  const cellsOf = ({ identifier, site, frequency, type }) => [identifier, site, frequency, type];
  return growingTable(headings, assignments, cellsOf);
}

/** What is lost comes first. */
export function changeParts({ suppressions, withdrawals, modifications, additions }) {
  const part = (list, title, table) =>
    list.length > 0 && [html("h3", {}, title(list.length)), table(list)];
  const parts = [
    part(
      suppressions,
      (n) => plural("{count} assignment is suppressed", "{count} assignments are suppressed", n),
      assignmentsTable,
    ),
    part(
      withdrawals,
      (n) => plural("{count} notice is withdrawn", "{count} notices are withdrawn", n),
      assignmentsTable,
    ),
    part(
      modifications,
      (n) => plural("{count} assignment is modified", "{count} assignments are modified", n),
      valuesTable,
    ),
    part(
      additions,
      (n) => plural("{count} assignment is added", "{count} assignments are added", n),
      assignmentsTable,
    ),
  ];
  return html("div", { class: "changes" }, parts);
}

// Who signs a paper must see every change.
addEventListener("beforeprint", () => {
  const undo = [...document.querySelectorAll(".changes .growing")].map((table) => table.showAll());
  addEventListener("afterprint", () => undo.forEach((restore) => restore()), { once: true });
});
