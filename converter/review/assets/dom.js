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

function fill(id, ...children) {
  byId(id).replaceChildren();
  build(byId(id), {}, children);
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
