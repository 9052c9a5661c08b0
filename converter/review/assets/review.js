// Puts the parts of the review together. Both the review page and the app call `showReview`.
"use strict";

const reviewLifetimes = new WeakMap();

/** Replaces what `container` holds. `data` is that of `review_of`, and is not changed. */
function showReview(container, data, basemap) {
  const notices = noticesWithFindings(data);
  const places = placesOf(notices);
  const choose = (chosen) => list.reveal(chosen.map(({ number }) => `#${number}`).join(" "));
  const chooseRange = (from, to) => list.reveal(`${from}-${to}`);
  const locate = (notice) => map.locate(places.find((place) => place.notice === notice));
  const list = new NoticeList(notices, data.causes, locate);
  const map = places.length ? new SiteMap(places, basemap, choose) : null;

  function linkTo(number) {
    const notice = notices[number - 1];
    return pushButton(noticeName(notice), () => choose([notice]), { class: "link" });
  }

  const section = (name, title, parts) =>
    html("section", { class: name }, html("h2", {}, title), parts);
  const findings = data.causes.map((cause) => causeDetails(cause, linkTo));
  container.classList.add("review");
  fill(
    container,
    html(
      "div",
      { class: "columns" },
      section("header", "Header", headerTable(data.header)),
      section("counts", "Notices by type and action", countsTable(notices)),
    ),
    section("findings", "Findings", findings.length ? findings : "None."),
    section("sites", "Sites", map ? mapParts(map, linkTo) : "No notice has coordinates."),
    section("bands unbroken", "Frequencies", stripParts(data.bands, notices, chooseRange)),
    section("notices", "Notices", list.listParts),
    section("patterns", "Effective heights and antenna diagrams", list.plotParts),
  );

  reviewLifetimes.get(container)?.abort();
  reviewLifetimes.set(container, new AbortController());
  const { signal } = reviewLifetimes.get(container);
  addEventListener("beforeprint", () => list.draw({ whole: true }), { signal });
  addEventListener("afterprint", () => list.draw(), { signal });
}

function headerTable(header) {
  const row = ([name, text]) =>
    html("tr", {}, html("th", { scope: "row" }, name), html("td", {}, text));
  return html("table", {}, Object.entries(header).map(row));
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
  return html("table", {}, tableParts(["Type", ...actions, "All"], [...rows, row("All", notices)]));
}

function causeDetails(cause, linkTo) {
  const { severity, explanation, findings } = cause;
  const row = ([number, place, message]) => [
    /^\d+$/.test(place) ? `line ${place}` : place,
    number && linkTo(number),
    message,
  ];
  const title = `${countedFindings(findings.length, severity)}, ${causeName(cause)}`;
  return html(
    "details",
    { open: "" },
    html("summary", { class: severity }, title),
    html("p", { class: "note" }, explanation),
    growingTable(["Place", "Notice", "Message"], findings, row, severity === "advice" ? 3 : 10),
  );
}
