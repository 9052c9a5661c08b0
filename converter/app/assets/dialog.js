import { button } from "./controls.js";

import { html } from "../review/dom.js";
export function showDialog(title, content, ...actions) {
  const dialog = document.getElementById("dialog");
  const close = button(actions.length ? "Cancel" : "Close", () => dialog.close());
  dialog.replaceChildren(
    html("h2", { id: "dialog-title" }, title),
    html("div", { class: "content", tabindex: 0 }, content),
    html("p", { class: "row" }, actions, close),
  );
  dialog.showModal();
}
