// How a table is read: the part [source] of its map.

import { html } from "../../review/dom.js";
import { ENCODINGS } from "../options.js";
import { checkbox, field, input, select } from "../controls.js";
import { put } from "./key-row.js";
import { labels } from "../server.js";

const FOUND = ["", "Only where it is plain"];

function listInput(values, set) {
  const read = (text) => set(text ? text.split(";").map((value) => value.trim()) : []);
  return input(values?.join("; "), read, { class: "wide" });
}

function filter(source, columns, [column, values]) {
  const update = (newColumn, newValues) => {
    delete source.only[column];
    [column, values] = [newColumn, newValues];
    if (column && values.length) source.only[column] = values;
  };
  const choices = [["", "Keep every row"], ...columns.map((name) => [name, `By ${name}`])];
  return [
    field(
      labels.only,
      select(choices, column, (name) => update(name, values)),
    ),
    field(
      "Values to keep",
      listInput(values, (list) => update(column, list)),
      "Put ; between them.",
    ),
  ];
}

function grouping(source, columns) {
  const ticks = columns.map((name) => {
    const set = (isChecked) => {
      const others = (source.group_by ?? []).filter((other) => other !== name);
      source.group_by = isChecked ? [...others, name] : others;
    };
    return field(name, checkbox(source.group_by?.includes(name), set));
  });
  const legend = `${labels.group_by}: rows that agree in these are one notice, each row an antenna`;
  return html("fieldset", { class: "row" }, html("legend", {}, legend), ticks);
}

export function tableOptions(source, table) {
  const choice = (name, label, choices, found) =>
    field(
      label,
      select(choices, source[name] ?? found, (value) => put(source, name, value)),
    );
  const setRow = (text) => put(source, "header_row", text && Number(text));
  const row = input(source.header_row ?? table.header_row, setRow, { type: "number", min: 0 });
  const filters = Object.entries((source.only ??= {}));
  // A map may name a column in another way than its heading, or name one that is gone.
  const columns = [
    ...new Set([...table.headings, ...Object.keys(source.only), ...(source.group_by ?? [])]),
  ];
  const isListed = ENCODINGS.some(([name]) => name === (source.encoding ?? ""));
  const encodings = isListed ? ENCODINGS : [...ENCODINGS, [source.encoding, source.encoding]];
  const fields = [
    table.sheet
      ? choice(
          "sheet",
          labels.sheet,
          table.sheets.map((name) => [name, name]),
          table.sheet,
        )
      : choice("encoding", labels.encoding, encodings),
    field("Row of the headings", row, "0 if there are none."),
    choice("dates", labels.dates, [
      FOUND,
      ["day-first", "Day first: 31/12/2024"],
      ["month-first", "Month first: 12/31/2024"],
    ]),
    choice("decimal", labels.decimal, [FOUND, [".", "A point: 1.5"], [",", "A comma: 1,5"]]),
    ...(filters.length ? filters : [["", []]]).flatMap((one) => filter(source, columns, one)),
    field(
      labels.empty,
      listInput(source.empty, (list) => (source.empty = list)),
      "Such as: -; n/a",
    ),
  ];
  return [html("div", { class: "fields" }, fields), grouping(source, columns)];
}
