// Looks up a key, a code, a finding or ordinary words.

import { html, showDialog } from "../review/dom.js";
import { message } from "../review/wording.js";
import { ask, labels } from "./server.js";

async function lookUp(event) {
  event.preventDefault();
  const query = new URLSearchParams(new FormData(event.target));
  const found = await ask(`explanation?${query}`).catch((error) => ({ failure: error.message }));
  const topic = ([, title, text], isOpen) =>
    html(
      "details",
      { class: "topic", open: isOpen },
      html("summary", {}, title),
      html("pre", {}, text),
    );
  const content = found.failure ?? [
    found.answers.map((one) => topic(one, true)),
    found.related.map((one) => topic(one, false)),
  ];
  showDialog(query.get("name"), content);
}

export function lookUpForm() {
  const words = message("A key, a code or a word");
  const box = html("input", {
    name: "name",
    type: "search",
    required: "",
    "aria-label": words,
    placeholder: words,
  });
  return html("form", { role: "search", submit: lookUp }, box, html("button", {}, labels.explain));
}
