// Findings and lists, as the review shows them.

import { growingTable, html } from "../review/dom.js";
import { causeDetails } from "../review/causes.js";
import { card } from "./controls.js";

const inReview = (content) => html("div", { class: "review" }, content);

export function longTable(headings, items, cellsOf) {
  return inReview(growingTable(headings, items, cellsOf));
}

export function causeList(causes) {
  return inReview(causes.map((cause) => causeDetails(cause)));
}

export function findingsCard({ causes }) {
  return causes.length
    ? html("div", { class: "findings" }, card("Findings", causeList(causes)))
    : "";
}

export function linesCard(title, lines) {
  const items = lines.map((line) => html("li", {}, line));
  return lines.length ? card(title, html("ul", { class: "lines" }, items)) : "";
}
