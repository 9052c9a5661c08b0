// Every value of one notice.

import { html } from "./dom.js";
import { polarPlot } from "./polar.js";

/** `labels` names each key and section. `wayToChange` makes a button from a path, key and text. */
export function noticeValues(notice, labels, wayToChange = null) {
  const row = (path, [key, text]) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, labels[key] ?? key),
      html("td", {}, html("code", {}, key)),
      html("td", { class: "value" }, text),
      wayToChange && html("td", {}, wayToChange(path, key, text)),
    );
  const section = ([path, items]) =>
    html(
      "tbody",
      {},
      path && html("tr", {}, html("th", { colspan: wayToChange ? 4 : 3, class: "section" }, path)),
      items.map((item) => row(path, item)),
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
