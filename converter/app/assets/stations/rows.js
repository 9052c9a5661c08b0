// The table of stations.

import { countedFindings } from "../../review/causes.js";
import { button, html, tableParts } from "../../review/dom.js";
import { noticeName } from "../../review/notices.js";
import { message, plural } from "../../review/wording.js";
import { checkbox } from "../controls.js";

export const STATES = {
  recorded: message("Recorded"),
  pending: message("Pending"),
  returned: message("Returned"),
  suppressed: message("Suppressed"),
  withdrawn: message("Withdrawn"),
  given_up: message("Given up"),
};

export const rowName = (row) => (row.identifier || !row.site ? noticeName(row) : row.site);

export const stateBadge = (state) => html("span", { class: `state-badge ${state}` }, STATES[state]);

export const openNotice = ({ action, submission }) =>
  submission && message("{action} in submission {number}", { action, number: submission });

function statusCell(row) {
  const none = message("absent");
  const lines = row.differences.map(({ label, old, new: now }) =>
    message("{item}: recorded {old}, filed {new}", {
      item: label,
      old: old ?? none,
      new: now ?? none,
    }),
  );
  if (row.moreDifferences)
    lines.push(plural("And {count} more.", "And {count} more.", row.moreDifferences));
  const hints = lines.map((line) => html("span", { class: "hint words" }, line));
  return [stateBadge(row.status), " ", openNotice(row), hints];
}

/** `picked` is the set of the ids that are ticked. */
export function rowsTable(rows, { picked, onPick, open }) {
  function tick(row) {
    const set = (isChecked) => {
      if (isChecked) picked.add(row.id);
      else picked.delete(row.id);
      onPick();
    };
    const label = message("Select {station}", { station: rowName(row) });
    return row.number > 0 && checkbox(picked.has(row.id), set, { "aria-label": label });
  }
  const findings = ({ severity, findings: count }) =>
    severity && html("span", { class: severity }, countedFindings(count, severity));
  const isRegister = rows.some(({ status }) => status);
  const columns = [
    [html("span", { class: "unseen" }, message("Tick")), tick],
    !isRegister && [message("No."), ({ number }) => number],
    [message("Identifier"), (row) => button(rowName(row), () => open({ id: row.id }), "link")],
    [message("Site"), ({ site }) => html("span", { class: "words" }, site)],
    [message("MHz"), ({ frequency }) => frequency],
    [message("e.r.p. (dBW)"), ({ power }) => power],
    [message("Type"), ({ type }) => type],
    [message("Class"), ({ stationClass }) => stationClass],
    rows.some(({ operator }) => operator) && [message("Operator"), ({ operator }) => operator],
    isRegister ? [message("Status"), statusCell] : [message("Action"), ({ action }) => action],
    rows.some(({ severity }) => severity) && [message("Findings"), findings],
  ].filter(Boolean);
  const cells = rows.map((row) => columns.map(([, cellOf]) => cellOf(row)));
  const headings = columns.map(([heading]) => heading);
  const table = html("table", { class: "list" }, tableParts(headings, cells));
  return html("div", { class: "rows" }, table);
}
