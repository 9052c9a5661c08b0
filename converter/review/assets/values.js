// Every value of one notice.

import { html } from "./dom.js";
import { polarPlot } from "./polar.js";

/** `labels` has the name of each key and section. */
export function noticeValues(notice, labels) {
  const row = ([key, text]) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, labels[key] ?? key),
      html("td", {}, html("code", {}, key)),
      html("td", {}, text),
    );
  const section = ([path, items]) =>
    html(
      "tbody",
      {},
      path && html("tr", {}, html("th", { colspan: 3, class: "section" }, path)),
      items.map(row),
    );
  const finding = ({ cause, text }) => html("li", { class: cause.severity }, text);
  return html(
    "div",
    { class: "review" },
    html("ul", { class: "messages" }, (notice.findings ?? []).map(finding)),
    html("table", { class: "notice-values" }, notice.values.map(section)),
    html(
      "div",
      { class: "plots" },
      ...notice.patterns.map((pattern) => polarPlot(notice, pattern)),
    ),
  );
}
