// Puts the parts of the review together. Both the review page and the app call `showReview`.

import { causeDetails } from "./causes.js";
import { changeParts } from "./changes.js";
import { button, cutShort, fill, html, showDialog, tableParts } from "./dom.js";
import { NoticeList } from "./list.js";
import { mapParts, SiteMap } from "./map.js";
import { distinctValues, havingValue, noticeName, noticesWithFindings } from "./notices.js";
import { placesOf } from "./places.js";
import { stripParts } from "./strip.js";
import { noticeValues } from "./values.js";
import { digits, message } from "./wording.js";

const ALL_PARTS = ["summary", "changes", "findings", "sites", "bands", "notices", "patterns"];
let printing = null;

/**
 * Replaces what `container` holds. `data` is that of `review_of`, and is not changed.
 * `parts` names those to show.
 */
export function showReview(container, data, basemap, { parts = ALL_PARTS } = {}) {
  const notices = noticesWithFindings(data);
  const places = placesOf(notices);
  const open = (notice) => showDialog(noticeName(notice), noticeValues(notice, data.labels));
  const choose = (chosen) => list.reveal(chosen.map(({ number }) => `#${number}`).join(" "));
  const chooseRange = (from, to) => list.reveal(`${from}-${to}`);
  const locate = (notice) => map.locate(places.find((place) => place.notice === notice));
  const list = new NoticeList(notices, data.causes, { locate, open });
  const map = places.length ? new SiteMap(places, basemap, choose) : null;

  function linkTo(number) {
    const notice = notices.find((one) => one.number === number);
    if (!notice) return message("notice {number}", { number });
    return button(noticeName(notice), () => open(notice), "link");
  }

  const section = (name, title, ...content) =>
    html("section", { class: name }, html("h2", {}, title), content);
  const makers = {
    summary: () =>
      html(
        "div",
        { class: "columns" },
        section("header", message("Header"), headerTable(data.header)),
        section("counts", message("Notices by type and action"), countsTable(notices)),
      ),
    changes: () =>
      data.changes && section("changed", message("Changes"), changeParts(data.changes)),
    findings: () =>
      section(
        "findings",
        message("Findings"),
        data.causes.length
          ? data.causes.map((one) => causeDetails(one, { linkTo }))
          : message("None."),
      ),
    sites: () =>
      section(
        "sites",
        message("Sites"),
        cutShort(notices, data.total),
        map ? mapParts(map, linkTo) : message("No notice has coordinates."),
      ),
    bands: () =>
      section("bands", message("Frequencies"), stripParts(data.bands, notices, chooseRange)),
    notices: () =>
      section("notices", message("Notices"), cutShort(notices, data.total), list.listParts),
    patterns: () =>
      section(
        "patterns",
        message("Effective heights and antenna diagrams"),
        list.plotParts,
        data.credit && html("p", { class: "note credit" }, data.credit),
      ),
  };
  container.classList.add("review");
  fill(container, ...parts.map((name) => makers[name]()));

  printing?.abort();
  printing = new AbortController();
  const { signal } = printing;
  addEventListener("beforeprint", () => list.draw({ whole: true }), { signal });
  addEventListener("afterprint", () => list.draw(), { signal });
}

export function headerTable(header) {
  const row = ([name, text]) =>
    html("tr", {}, html("th", { scope: "row" }, name), html("td", {}, text));
  return html("table", {}, header.map(row));
}

function countsTable(notices) {
  const actions = distinctValues(notices, "action");
  const row = (name, group) => [
    name,
    ...actions.map((action) => digits(havingValue(group, "action", action).length)),
    digits(group.length),
  ];
  const types = distinctValues(notices, "type");
  const rows = types.map((type) => row(type, havingValue(notices, "type", type)));
  const headings = [message("Type"), ...actions, message("All")];
  return html("table", {}, tableParts(headings, [...rows, row(message("All"), notices)]));
}
