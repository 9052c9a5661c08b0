// What has happened to a register, and to each of its stations.

import { valuesTable } from "../../review/changes.js";
import { button, fill, growingTable, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { save } from "../activity.js";
import { card, fold } from "../controls.js";
import { inReview, lineList } from "../results.js";
import { labels, perform } from "../server.js";
import { askCorrection, confirmUndo } from "./entering.js";

const descriptionOf = ({ description, isUndone }) =>
  isUndone ? message("{description} (taken back)", { description }) : description;

export function historyCard(view, changed) {
  const { key: register, log, undoable } = view;
  const saving = (request) => () => save({ job: "give", register, ...request });
  const cellsOf = (event) => [
    event.number,
    event.time,
    event.user,
    [
      descriptionOf(event),
      " ",
      event.submission &&
        button(
          message("Save again"),
          saving({ save: "submission", submission: event.submission }),
          "link",
        ),
      " ",
      event.submission &&
        event.hasOutcomes &&
        button(labels.correct, () => askCorrection(view, event, changed), "link"),
      event.accepted.length > 0 && fold(message("Accepted warnings"), lineList(event.accepted)),
    ],
  ];

  const headings = [message("No."), message("Time"), message("User"), message("Event")];
  return card(
    labels["register log"],
    inReview(growingTable(headings, log, cellsOf)),
    html(
      "p",
      { class: "row" },
      undoable && button(labels["register undo"], () => confirmUndo(view, undoable, changed)),
      button(labels["register export"], saving({ save: "export" })),
    ),
  );
}

/** It fills itself once the app has answered. */
export function stationHistory(register, { identifier }, signal) {
  const holder = html("div", { class: "review station-history" });
  const item = (event) => {
    const reasons = event.filings.map(({ reason }) => reason && [" ", html("q", {}, reason)]);
    const changed = event.filings.filter(({ values }) => values.length);
    return [
      html("span", { class: "hint" }, event.time),
      " ",
      descriptionOf(event),
      reasons,
      changed.length > 0 && valuesTable(changed),
    ];
  };
  if (identifier) {
    perform({ job: "history", register, identifier }, signal).then(
      ({ events }) => fill(holder, html("h3", {}, message("History")), lineList(events.map(item))),
      (error) => fill(holder, error.message),
    );
  }
  return holder;
}
