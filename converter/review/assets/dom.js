// Builds elements. A string always becomes a text node, so no value is ever read as markup.

import { digits, message, plural } from "./wording.js";

export const embedded = (id) => JSON.parse(document.getElementById(id).textContent);

const isAbsent = (value) => value === null || value === undefined || value === false;

/** A function is a listener. An attribute or a child that is null, undefined or false is left out. */
function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (!isAbsent(value)) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (!isAbsent(child)) element.append(child);
  return element;
}

export function html(tag, attributes, ...children) {
  return build(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function fill(element, ...children) {
  element.replaceChildren();
  build(element, {}, children);
}

export function button(label, click, style = null) {
  return html("button", { type: "button", click, class: style }, label);
}

export function tableParts(headings, rows) {
  const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  return [
    html("thead", {}, row("th", headings)),
    html("tbody", {}, ...rows.map((cells) => row("td", cells))),
  ];
}

/** A table of the first few items, with a button for more. `cellsOf` makes the row of an item. */
export function growingTable(headings, items, cellsOf, atFirst = 10) {
  const MORE = 500;
  const holder = html("div", { class: "growing" });
  let shown = atFirst;

  function show(count) {
    shown = count;
    const rest = items.length - count;
    const more = button(message("Show more"), () => show(count + MORE), "link screen");
    fill(
      holder,
      html("table", {}, tableParts(headings, items.slice(0, count).map(cellsOf))),
      rest > 0 &&
        html(
          "p",
          { class: "note" },
          plural("And {count} more.", "And {count} more.", rest),
          " ",
          more,
        ),
    );
  }

  /** For paper. It gives the way back. */
  holder.showAll = () => {
    const before = shown;
    show(items.length);
    return () => show(before);
  };
  show(atFirst);
  return holder;
}

/** Says so if the app has sent only the first items of a long list. */
export function cutShort({ length }, total) {
  const numbers = { shown: digits(length), total: digits(total) };
  const sentence = message("Only the first {shown} of {total} are listed here.", numbers);
  return length < total && html("p", { class: "note" }, sentence);
}

/** Shows a dialog until it is closed, and then forgets it. */
export function showDialog(title, content, ...actions) {
  const close = button(actions.length ? message("Cancel") : message("Close"), () => dialog.close());
  const dialog = html(
    "dialog",
    { class: "modal", "aria-label": title, close: () => dialog.remove() },
    html("h2", {}, title),
    html("div", { class: "content", tabindex: 0 }, content),
    html("p", { class: "actions" }, actions, close),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
