// What a submission does to the assignments that the Bureau has, old beside new.

import { cutShort, growingTable, html, tableParts } from "./dom.js";
import { message, plural } from "./wording.js";

const OLD_AND_NEW = [message("Old"), message("New")];

export function assignmentName({ identifier, site, frequency }) {
  const megahertz = frequency && message("{frequency} MHz", { frequency });
  return [identifier, site, megahertz].filter(Boolean).join(", ");
}

function shown(text) {
  if (text === null) return html("i", {}, message("absent"));
  return text || html("i", {}, message("empty"));
}

/** The values of one key at several azimuths, such as 36 heights, form one group. */
function byKey(values) {
  const groups = new Map();
  for (const [index, value] of values.entries()) {
    const name = value.key.includes("@") ? value.key.split("@")[0] : index;
    groups.set(name, [...(groups.get(name) ?? []), value]);
  }
  return [...groups.values()];
}

/** The cells of one row. A group shows its range, and unfolds to each azimuth. */
function changeCells(group, sides) {
  const [{ key, label, old, new: now }] = group;
  if (group.length === 1)
    return [[label, " ", html("code", {}, key)], shown(old), html("b", {}, shown(now))];
  const rangeOf = (side) => {
    const texts = group.map((value) => value[side]).filter(Boolean);
    const [least, most] = [texts.sort((a, b) => a - b)[0], texts.at(-1)];
    return least === most ? shown(least ?? null) : message("{least} to {most}", { least, most });
  };
  const rows = group.map((one) => [one.key.split("@")[1], shown(one.old), shown(one.new)]);
  const count = plural("{count} direction", "{count} directions", group.length);
  const details = html(
    "details",
    { class: "azimuths" },
    html("summary", {}, label, " ", html("code", {}, key.split("@")[0]), " ", count),
    html("table", {}, tableParts([message("Azimuth"), ...sides], rows)),
  );
  return [details, rangeOf("old"), html("b", {}, rangeOf("new"))];
}

/** Without `nameOf`, the table has no column for the assignment. */
export function valuesTable(assignments, { nameOf = assignmentName, sides = OLD_AND_NEW } = {}) {
  const rows = assignments.flatMap((one) =>
    byKey(one.values).map((group, index) => [one, group, index]),
  );
  const cellsOf = ([one, group, index]) => [
    ...(nameOf ? [index ? "" : nameOf(one)] : []),
    ...changeCells(group, sides),
  ];
  const headings = [message("Assignment"), message("Item"), ...sides];
  const table = growingTable(headings.slice(nameOf ? 0 : 1), rows, cellsOf, 25);
  return html("div", { class: nameOf ? "values" : "values unnamed" }, table);
}

export function assignmentsTable(assignments) {
  const headings = [message("Identifier"), message("Site"), message("MHz"), message("Type")];
  const cellsOf = ({ identifier, site, frequency, type }) => [identifier, site, frequency, type];
  return growingTable(headings, assignments, cellsOf);
}

/** What is lost comes first. */
export function changeParts({ suppressions, withdrawals, modifications, additions, totals }) {
  const lists = [suppressions, withdrawals, modifications, additions];
  function part(list, title, table) {
    const total = totals?.[lists.indexOf(list)] ?? list.length;
    return total > 0 && [html("h3", {}, title(total)), table(list), cutShort(list, total)];
  }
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
  for (const group of document.querySelectorAll(".changes .azimuths")) group.open = true;
  addEventListener("afterprint", () => undo.forEach((restore) => restore()), { once: true });
});
