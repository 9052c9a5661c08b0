// Fills the page from the data that ge06 put into it.

const PAGE_SIZE = 50;
const FINDINGS_AT_FIRST = 10;
const FAR_NAMED = 20;

const { file, valid, header, notices, causes } = JSON.parse(byId("data").textContent);
const distinct = (key) => [...new Set(notices.map((notice) => notice[key] || "(none)"))].sort();
const causeName = ({ code, key }) => (key ? `${code}: ${key}` : code);
let page = 0;

function countFindings() {
  const totals = { error: 0, warning: 0 };
  for (const notice of notices) Object.assign(notice, { error: 0, warning: 0, causes: new Set() });
  for (const cause of causes) {
    totals[cause.severity] += cause.findings.length;
    for (const [number] of cause.findings.filter(([number]) => number)) {
      notices[number - 1][cause.severity] += 1;
      notices[number - 1].causes.add(cause.severity).add(causeName(cause));
    }
  }
  return totals;
}

function showSummary({ error, warning }) {
  const counts = [
    counted(notices.length, "notice"),
    counted(error, "error"),
    counted(warning, "warning"),
  ];
  document.title = `Review of ${file}`;
  fill("file", file);
  fill("verdict", `${valid ? "Valid" : "Not valid, so do not send it yet"}: ${counts.join(", ")}.`);
  byId("verdict").className = valid ? "valid" : "error";
  const entries = Object.entries(header);
  fill(
    "header",
    entries.map(([name, text]) => html("tr", {}, html("th", {}, name), html("td", {}, text))),
  );

  const actions = distinct("action");
  const having = (group, key, value) =>
    group.filter((notice) => (notice[key] || "(none)") === value);
  const row = (name, group) => [
    name,
    ...actions.map((action) => digits(having(group, "action", action).length)),
    digits(group.length),
  ];
  const rows = distinct("type").map((type) => row(type, having(notices, "type", type)));
  fill("counts", tableParts(["Type", ...actions, "All"], [...rows, row("All", notices)]));
}

function showNotice(number) {
  byId("filters").reset();
  byId("search").value = `#${number}`;
  byId("notices").scrollIntoView();
}

function linkTo(number) {
  return html(
    "a",
    { href: "#notices", click: () => showNotice(number) },
    nameOf(notices[number - 1]),
  );
}

function causeDetails(cause) {
  const { severity, explanation, findings } = cause;
  const body = html("div", {});

  function show(count) {
    const rows = findings
      .slice(0, count)
      .map(([number, place, message]) => [
        /^\d+$/.test(place) ? `line ${place}` : place,
        number && linkTo(number),
        message,
      ]);
    const button = html("button", { class: "screen", click: () => show(count + 500) }, "Show more");
    const rest = findings.length - count;
    body.replaceChildren(
      html("table", {}, tableParts(["Place", "Notice", "Message"], rows)),
      rest > 0 ? html("p", { class: "note" }, `And ${digits(rest)} more. `, button) : "",
    );
  }

  show(FINDINGS_AT_FIRST);
  const title = `${counted(findings.length, severity)}, ${causeName(cause)}`;
  const summary = html("summary", { class: severity }, title);
  return html("details", { open: "" }, summary, html("p", { class: "note" }, explanation), body);
}

function showSites() {
  const places = placesOf(notices);
  if (!places.length) return fill("map", "No notice has coordinates.");
  const far = farPlaces(places);
  const key = "Dark dots are sites; pale ones are receivers and mobiles. Dashed lines mark 0°.";
  fill("map", siteMap(places, far, showNotice), html("p", { class: "note" }, key));
  const numbers = [...new Set(far.map(({ notice }) => notice.number))];
  if (numbers.length) {
    fill(
      "far",
      html("b", { class: "error" }, "Far from the rest, so check the signs of the coordinates: "),
      numbers.slice(0, FAR_NAMED).flatMap((number, index) => [index ? ", " : "", linkTo(number)]),
      numbers.length > FAR_NAMED ? ` and ${digits(numbers.length - FAR_NAMED)} more` : "",
    );
  }
}

function filtered() {
  const [search, type, action, state] = ["search", "type", "action", "state"].map(
    (id) => byId(id).value,
  );
  const words = search.toLowerCase().split(/\s+/);
  const matches = (notice) => {
    const { number, identifier, site, frequency, stationClass, provision, category } = notice;
    const text = [identifier, site, frequency, stationClass, provision, category]
      .join(" ")
      .toLowerCase();
    return words.every((word) => word === `#${number}` || text.includes(word));
  };
  return notices.filter(
    (notice) =>
      (!type || (notice.type || "(none)") === type) &&
      (!action || (notice.action || "(none)") === action) &&
      (!state || notice.causes.has(state)) &&
      matches(notice),
  );
}

function listRow(notice) {
  const [longitude, latitude] = notice.position ?? [];
  const degrees = (value, sides) => `${Math.abs(value).toFixed(3)}°${sides[Number(value < 0)]}`;
  const severity = notice.error ? "error" : "warning";
  return [
    notice.number,
    notice.identifier,
    notice.type,
    html("span", { class: notice.action === "SUPPRESS" ? "suppress" : "" }, notice.action),
    notice.provision + (notice.category === "secondary" ? ", secondary" : ""),
    notice.frequency,
    notice.stationClass,
    notice.site,
    notice.position && `${degrees(latitude, "NS")} ${degrees(longitude, "EW")}`,
    notice[severity] ? html("span", { class: severity }, counted(notice[severity], severity)) : "",
  ];
}

/** On paper the list is whole. Plots are always those of one page, since each is costly. */
function showList({ whole = false } = {}) {
  const matching = filtered();
  const start = page * PAGE_SIZE;
  const onPage = matching.slice(start, start + PAGE_SIZE);
  const headings = [
    "No.",
    "Identifier",
    "Type",
    "Action",
    "Provision",
    "MHz",
    "Class",
    "Site",
    "Position",
    "Findings",
  ];
  fill("list", tableParts(headings, (whole ? matching : onPage).map(listRow)));

  const isPaged = matching.length > PAGE_SIZE;
  const span = `rows ${digits(start + 1)} to ${digits(start + onPage.length)}`;
  const total = `${digits(matching.length)} of ${counted(notices.length, "notice")}`;
  fill("shown", isPaged && !whole ? `${total}; ${span}.` : `${total}.`);
  const button = (label, step, isPossible) =>
    html("button", isPossible ? { click: () => turnTo(page + step) } : { disabled: "" }, label);
  const hasNext = start + PAGE_SIZE < matching.length;
  fill("pager", isPaged ? [button("Previous", -1, page > 0), button("Next", 1, hasNext)] : []);

  const plots = onPage.flatMap((notice) =>
    notice.patterns.map((pattern) => polarPlot(notice, pattern)),
  );
  fill(
    "plotted",
    `${counted(plots.length, "plot")} for ${isPaged ? span : "the notices"} of the list above.`,
  );
  fill("plots", plots);
}

function turnTo(number) {
  page = number;
  showList();
}

function setUpFilters() {
  const option = (value, label = value) => html("option", { value }, label);
  for (const key of ["type", "action"]) {
    const options = distinct(key).map((value) => option(value));
    build(byId(key), {}, options);
  }
  const names = [...new Set(causes.map(causeName))].map((name) => option(name));
  build(byId("state"), {}, [
    option("error", "With errors"),
    option("warning", "With warnings"),
    names,
  ]);
  const listeners = {
    input: () => turnTo(0),
    reset: () => setTimeout(turnTo, 0, 0), // The fields are cleared only after this event.
    submit: (event) => event.preventDefault(),
  };
  build(byId("filters"), listeners, []);
  addEventListener("beforeprint", () => showList({ whole: true }));
  addEventListener("afterprint", () => showList());
}

showSummary(countFindings());
fill("findings", causes.length ? causes.map(causeDetails) : "None.");
showSites();
setUpFilters();
showList();
