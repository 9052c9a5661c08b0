// Shows the screen that the address names, so that Back, Forward and a reload all work.

import { fill, html } from "../review/dom.js";
import { message } from "../review/wording.js";

export const main = html("main", {});
/** The screen that is shown. */
export let current = null;

let routes = {};
let leaving = new AbortController();

class Screen {
  element = html("div", { class: "screen-body" });
  /** Where its own work shows its progress and its failures. */
  problems = html("div", {});
  /** Is offered the files that are dropped on it, and says whether it took them. */
  accept = () => false;
  /** The same for the files of an archive, which have only a name and a kind. */
  acceptMany = () => false;
  /** Is called when the terrain has changed. */
  refresh = () => {};
  /** A profile or a mapping that was dropped here before the file that it is for. */
  waiting = [];
  /** The key of the register into which a table or an archive that is dropped here goes. */
  register = "";
  #awaited = 0;

  constructor(signal) {
    this.signal = signal;
  }

  async isBusyUntil(promise) {
    this.#awaited += 1;
    this.element.ariaBusy = true;
    await promise;
    this.#awaited -= 1;
    this.element.ariaBusy = this.#awaited > 0;
  }

  /** `beside` is shown to the right of the heading. */
  head(title, { about, isSample, beside } = {}) {
    document.title = title;
    const badge = isSample && html("span", { class: "sample-mark" }, message("Sample"));
    const heading = html("h1", { tabindex: -1 }, title, badge && " ", badge);
    const words = html("div", {}, heading, about && html("p", { class: "hint" }, about));
    return html("div", { class: "head" }, words, html("div", { class: "row unprinted" }, beside));
  }
}

export const addressOf = (...parts) => `#/${parts.map(encodeURIComponent).join("/")}`;

export function go(parts, { replace = false } = {}) {
  history[replace ? "replaceState" : "pushState"](null, "", addressOf(...parts));
  show();
}

export function show() {
  leaving.abort();
  leaving = new AbortController();
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  const [name = "", ...parts] = location.hash.split("/").slice(1).map(decodeURIComponent);
  const screen = new Screen(leaving.signal);
  current = screen;
  (Object.hasOwn(routes, name) ? routes[name] : routes[""])(screen, ...parts);
  if (current !== screen) return; // It led on to another.
  fill(main, screen.element);
  scrollTo(0, 0);
  main.querySelector("h1")?.focus({ preventScroll: true });
}

/** Each route fills the `Screen` that it is given. The one named "" is the first screen. */
export function startRouting(given) {
  routes = given;
  addEventListener("popstate", show);
  show();
}
