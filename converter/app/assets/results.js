// The parts in which screens show a result.

import { causeDetails } from "../review/causes.js";
import { button, html } from "../review/dom.js";
import { message } from "../review/wording.js";
import { fold } from "./controls.js";

const SIGNS = { good: "✓", warning: "!", bad: "✕", plain: "–" };

/** `tone` is one of `SIGNS`. The sign and the words say it too, for those who see no colour. */
export function verdict(tone, headline, ...lines) {
  return html(
    "div",
    { class: `verdict ${tone}` },
    html("span", { class: "sign", "aria-hidden": "true" }, SIGNS[tone]),
    html(
      "div",
      {},
      html("h2", {}, headline),
      lines.filter(Boolean).map((line) => html("p", {}, line)),
    ),
  );
}

export const inReview = (...content) => html("div", { class: "review" }, content);

export const causeList = (causes, { isOpen = true } = {}) =>
  inReview(causes.map((cause, index) => causeDetails(cause, { isOpen: isOpen && index === 0 })));

export const lineList = (lines) =>
  html(
    "ul",
    { class: "lines" },
    lines.map((line) => html("li", {}, line)),
  );

/** A large button that says what it leads to. */
export function tile(title, hint, click, isMain = false) {
  const words = [html("b", {}, title), " ", html("span", {}, hint)];
  return button(words, click, isMain ? "tile primary" : "tile");
}

export function commandFold(commands, hint = "") {
  const text = commands.join("\n");
  const copy = button(message("Copy"), () => navigator.clipboard.writeText(text), "link");
  const content = [
    html("pre", { class: "command" }, text),
    html("p", { class: "hint" }, hint, " ", copy),
  ];
  return commands.length > 0 && fold(message("The same from a terminal"), content);
}
