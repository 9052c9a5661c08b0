// Builds elements. A string always becomes a text node, so no value is ever read as markup.
"use strict";

const byId = (id) => document.getElementById(id);
const digits = (number) => number.toLocaleString("en");
const counted = (count, noun) => `${digits(count)} ${noun}${count === 1 ? "" : "s"}`;

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat()) element.append(child ?? "");
  return element;
}

function html(tag, attributes, ...children) {
  return build(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** `target` is an element or its id. */
function fill(target, ...children) {
  const element = typeof target === "string" ? byId(target) : target;
  element.replaceChildren();
  build(element, {}, children);
}

function pushButton(label, click, attributes = {}) {
  return html("button", { type: "button", click, ...attributes }, label);
}

function tableParts(headings, rows) {
  const row = (tag, cells) =>
    html(
      "tr",
      {},
      cells.map((cell) => html(tag, {}, cell)),
    );
  return [
    html("thead", {}, row("th", headings)),
    html(
      "tbody",
      {},
      rows.map((r) => row("td", r)),
    ),
  ];
}

/** A table of the first few items, with a button for more. `cellsOf` makes the row of an item. */
function growingTable(headings, items, cellsOf, atFirst = 10) {
  const MORE = 500;
  const holder = html("div", { class: "growing" });

  function show(count) {
    const more = pushButton("Show more", () => show(count + MORE), { class: "screen" });
    const rest = items.length - count;
    fill(
      holder,
      html("table", {}, tableParts(headings, items.slice(0, count).map(cellsOf))),
      rest > 0 ? html("p", { class: "note" }, `And ${digits(rest)} more. `, more) : "",
    );
  }

  show(atFirst);
  return holder;
}
