// The step that says which rows are taken, and which of them make one station.

import { button, fill, html } from "../../review/dom.js";
import { digits, listing, message } from "../../review/wording.js";
import { card, checkbox, field, input, offerLine, select } from "../controls.js";
import { labels } from "../server.js";
import { Mapping } from "./mapping.js";
import { newValueLines } from "./new-values.js";
import { asChoices, cellText, warningLine, faultLine, isSame, put, sectionOf } from "./parts.js";
import { faultInTheWay, follow, isSound, stepOfFault } from "./trial.js";

const isRange = (value) => typeof value === "object";
const isText = (value, text) => !isRange(value) && isSame(value, text);

function valueTicks(kept, column) {
  const counts = column?.values ?? [];
  const isCounted = (text) => counts.some(([other]) => isSame(text, other));
  const others = [...new Set([...kept.filter((one) => !isRange(one) && !isCounted(one)), ""])];
  const tick = ([text, count]) => {
    const set = (isKept) => {
      const rest = kept.filter((one) => !isText(one, text));
      kept.splice(0, kept.length, ...rest, ...(isKept ? [text] : []));
    };
    const isKept = kept.some((one) => isText(one, text));
    const rows = count && html("span", { class: "hint" }, " ", digits(count));
    return field([cellText(text), rows], checkbox(isKept, set));
  };
  return html(
    "div",
    { class: "ticks" },
    counts.map(tick),
    others.map((text) => tick([text])),
  );
}

function rangeRow(range, remove) {
  const end = (name, label) =>
    field(
      label,
      input(range[name], (text) => put(range, name, text), { size: 8 }),
    );
  const ends = [end("min", message("At least")), end("max", message("At most"))];
  return html("div", { class: "row range" }, ends, button(message("Remove"), remove, "link"));
}

function filter(stage, source, heading, column, redraw) {
  const kept = source.only[heading];
  const after = (change) => () => {
    change();
    redraw();
    stage.changed();
  };
  const remove = () => {
    delete source.only[heading];
    if (!Object.keys(source.only).length) delete source.only;
  };
  const without = (range) => after(() => kept.splice(kept.indexOf(range), 1));
  const addValue = (text) => text && after(() => kept.push(text))();
  const isCut = column?.distinct > column?.values.length;
  return html(
    "div",
    { class: "filter", role: "group", "aria-label": heading },
    html(
      "div",
      { class: "row" },
      html("b", {}, heading),
      button(
        message("Keep a range of numbers"),
        after(() => kept.push({})),
        "link",
      ),
      button(message("Remove"), after(remove), "link"),
    ),
    kept.filter(isRange).map((range) => rangeRow(range, without(range))),
    valueTicks(kept, column),
    isCut && field(message("A value that is not listed"), input("", addValue)),
  );
}

function filters(stage, source, columns, redraw) {
  const only = source.only ?? {};
  const add = (heading) => {
    source.only = { ...only, [heading]: [] };
    redraw();
  };
  const free = columns.map(({ heading }) => heading).filter((one) => !Object.hasOwn(only, one));
  const first = Object.keys(only).length
    ? message("And by another column…")
    : message("Keep every row");
  const columnOf = (heading) => columns.find((column) => isSame(column.heading, heading));
  return [
    Object.keys(only).map((heading) => filter(stage, source, heading, columnOf(heading), redraw)),
    field(labels.only, select([["", first], ...asChoices(free)], "", add)),
  ];
}

function grouping(stage, source, { headings, groupBy: suggested }, redraw) {
  const chosen = source.group_by ?? [];
  const choose = (names) => {
    put(source, "group_by", names);
    redraw();
    stage.changed();
  };
  const chip = (heading) => {
    const remove = button("✕", () => choose(chosen.filter((one) => one !== heading)), "link");
    remove.setAttribute("aria-label", message("Do not group by {heading}", { heading }));
    return html("span", { class: "chip" }, heading, remove);
  };
  const free = headings.filter((heading) => !chosen.includes(heading));
  const first = chosen.length ? message("And by another column…") : message("Each row is a notice");
  const list = select([["", first], ...asChoices(free)], "", (one) => choose([...chosen, one]));
  const words = message("Rows that agree in {columns} look like the antennas of one station.", {
    columns: listing(suggested),
  });
  const accept = button(message("Group them"), () => choose(suggested));
  const isOffered = suggested.length > 0 && chosen.length === 0;
  const distinct = checkbox(source.distinct, (isOn) => put(source, "distinct", isOn || null));
  const hint = message("Rows that agree in these columns are one notice, and each is an antenna.");
  return [
    isOffered && offerLine(words, accept),
    chosen.length > 0 && html("p", { class: "row" }, chosen.map(chip)),
    field(labels.group_by, list, hint),
    (chosen.length > 0 || source.distinct) && field(labels.distinct, distinct),
  ];
}

function outcomeOf({ rows, faults }, source) {
  const open = Object.keys(source.only ?? {}).find((heading) => !source.only[heading].length);
  if (open) return faultLine(message("Tick the values of {heading} to keep.", { heading: open }));
  const ranges = Object.values(source.only ?? {})
    .flat()
    .filter(isRange);
  if (ranges.some((range) => !Object.keys(range).length))
    return faultLine(message("Give the range at least one end."));
  if (!rows) return faultLine(faults.find((fault) => stepOfFault(fault) === "rows")?.reason);
  if (!rows.count) return [faultLine(message("No row is kept.")), rows.warnings.map(warningLine)];
  const [total, ...details] = rows.account;
  return [
    html("h2", {}, total),
    details.map((line) => html("p", { class: "hint" }, line)),
    rows.warnings.map(warningLine),
  ];
}

function draw(stage) {
  const mapping = new Mapping(stage.work);
  const { source } = mapping;
  const stack = { class: "stack" };
  const which = sectionOf((columns, redraw) => filters(stage, source, columns, redraw), stack);
  const groups = sectionOf((table, redraw) => grouping(stage, source, table, redraw), stack);
  const outcome = html("section", { class: "card account", "aria-live": "polite" });
  const news = html("div", {});
  follow(stage, mapping, (view) => {
    const { columns, headings, groupBy } = view.table;
    which.show(columns);
    groups.show({ headings, groupBy });
    const undecided = newValueLines(view.filters, mapping, () => stage.redraw());
    fill(news, undecided.length > 0 && card(message("New values"), undecided));
    fill(outcome, outcomeOf(view, source));
    outcome.classList.toggle("blocking", !view.rows?.count);
  });
  const cards = [
    card(message("Which rows?"), which.element),
    card(message("What makes one station?"), groups.element),
  ];
  const bar = stage.onward(() => faultInTheWay(stage));
  return [news, html("div", { class: "pair" }, cards), outcome, bar];
}

const isDone = (work) => isSound(work, "rows");

export const rowsStep = { name: "rows", title: message("Rows"), isDone, draw };
