// One station: its status, its own history, its findings and its values.

import { causeDetails } from "../../review/causes.js";
import { assignmentName, valuesTable } from "../../review/changes.js";
import { growingTable, html, showDialog } from "../../review/dom.js";
import { noticeValues } from "../../review/values.js";
import { dayText, message } from "../../review/wording.js";
import { performBlocked } from "../activity.js";
import { askForChange } from "./change.js";
import { openNotice, rowName, stateBadge } from "./rows.js";

function whatHappened({ outcome, action, submission: number, file }) {
  if (!number) return message("{action} taken from {file}", { action, file });
  const values = { action, number };
  if (outcome === "pending") return message("{action} sent in submission {number}", values);
  if (outcome === "recorded") return message("{action} of submission {number} recorded", values);
  if (outcome === "returned") return message("{action} of submission {number} returned", values);
  return message("{action} of submission {number} given up", values);
}

function stepCells(step) {
  const { day, user, isUndone, reason, note, reference, values } = step;
  const description = whatHappened(step);
  const details = [
    reason && message("Reason: {reason}", { reason }),
    note && message("Note: {note}", { note }),
    reference && message("Reference: {reference}", { reference }),
  ];
  return [
    dayText(day),
    [
      isUndone
        ? html("span", { class: "undone" }, message("{description} (taken back)", { description }))
        : description,
      html("p", { class: "hint" }, user),
    ],
    [
      details.map((line) => line && html("p", {}, line)),
      values.length > 0 && valuesTable([step], { nameOf: null }),
    ],
  ];
}

function historyParts({ history }) {
  const headings = [message("Date"), message("Event"), message("Details")];
  const table = growingTable(headings, history, stepCells, 5);
  return [html("h3", {}, message("History")), html("div", { class: "steps-of-station" }, table)];
}

function differenceParts({ differences: values }) {
  const sides = [message("Recorded"), message("Filed")];
  return [
    html("h3", {}, message("Filed, but not recorded by the Bureau")),
    valuesTable([{ values }], { nameOf: null, sides }),
  ];
}

/** `ANTENNA[1]/t_polar`, which leads to the first antenna and no other. */
function exactPath(path, key) {
  const steps = path.split("/").filter(Boolean);
  return [...steps.map((step) => (step.endsWith("]") ? step : `${step}[1]`)), key].join("/");
}

/** The button beside a finding that opens its value for a change. */
export function fixButton(subject, { code }, { notice: number, key, name }, before = () => {}) {
  const fix = () => {
    before();
    askForChange(subject, { search: `#${number}` }, { fault: `${code} ${key}`, path: key });
  };
  const label = message("Fix {key} of {notice}", { key, notice: name });
  const attributes = { type: "button", class: "fix unprinted", "aria-label": label, click: fix };
  return Boolean(key) && html("button", attributes, message("Fix"));
}

export async function showStation(subject, which) {
  const request = subject.request("station", which);
  const view = await performBlocked(message("Reading…"), request);
  if (!view) return;
  const { row, notice, labels, causes, filing } = view;
  const close = () => dialog.close();
  function wayToChange(path, key) {
    const click = () => {
      close();
      askForChange(subject, { ids: [row.id] }, { path: exactPath(path, key) });
    };
    const label = message("Change {item}", { item: labels[key] ?? key });
    const attributes = { type: "button", class: "link", "aria-label": label, click };
    return (
      key in labels && key !== "t_notice_type" && html("button", attributes, message("Change"))
    );
  }
  const outcomes = filing?.outcome === "pending" && subject.outcomes(filing, close);
  const content = html(
    "div",
    { class: "review station" },
    row.status && html("p", { class: "row" }, stateBadge(row.status), openNotice(row), outcomes),
    view.differences.length > 0 && differenceParts(view),
    causes.map((cause) =>
      causeDetails(cause, {
        isOpen: cause.severity === "error",
        wayToFix: (finding) => fixButton(subject, cause, finding, close),
      }),
    ),
    view.history.length > 0 && historyParts(view),
    notice && [html("h3", {}, message("Values")), noticeValues(notice, labels, wayToChange)],
  );
  const dialog = showDialog(assignmentName(row) || rowName(row), content);
  dialog.classList.add("wide");
}
