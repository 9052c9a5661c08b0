// What has happened to a register.

import { button, cutShort, growingTable, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { save } from "../activity.js";
import { card, fold } from "../controls.js";
import { inReview, lineList } from "../results.js";
import { labels } from "../server.js";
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
      event.details.length > 0 && html("div", { class: "hint" }, event.details.join(" · ")),
      event.accepted.length > 0 &&
        fold(message("Accepted warnings"), [
          lineList(event.accepted),
          cutShort(event.accepted, event.acceptedTotal),
        ]),
    ],
  ];

  const headings = [message("No."), message("Time"), message("User"), message("Event")];
  return card(
    null,
    inReview(growingTable(headings, log, cellsOf), cutShort(log, view.revision)),
    html(
      "p",
      { class: "row" },
      undoable && button(labels["register undo"], () => confirmUndo(view, undoable, changed)),
      button(labels["register export"], saving({ save: "export" })),
    ),
  );
}
