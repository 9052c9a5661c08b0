// One piece of work at a time, with its progress, a way to cancel it, and what went wrong.

import { button, fill, html } from "../review/dom.js";
import { message } from "../review/wording.js";
import { offerLine } from "./controls.js";
import { main } from "./router.js";
import { download, perform } from "./server.js";

const MENTION_MILLISECONDS = 8000;

export class Activity {
  element = html("div", { class: "activity", role: "status" });
  #controller = null;
  /** Work that changes a register. Nothing may overtake it, or its outcome would go unseen. */
  #unbreakable = null;

  /** `retry` is offered after the person has cancelled, or the work has failed. */
  constructor(retry = null) {
    this.retry = retry;
  }

  /**
   * Resolves to what `work` gives, or to null if it failed, was cancelled or was overtaken.
   * `work` is given a function that performs a request, and the signal that aborts it.
   */
  async run(label, work, { mayCancel = true } = {}) {
    if (this.#unbreakable) await this.#unbreakable;
    const running = this.#run(label, work, mayCancel);
    if (!mayCancel) this.#unbreakable = running.finally(() => (this.#unbreakable = null));
    return running;
  }

  async #run(label, work, mayCancel) {
    this.stop();
    const controller = new AbortController();
    const { signal } = controller;
    this.#controller = controller;
    const bar = html("progress", { "aria-label": label });
    const cancel = mayCancel && button(message("Cancel"), () => this.#cancel());
    fill(this.element, html("div", { class: "busy" }, label, bar, cancel));
    // Writing goes on after the last notice is read, so the bar never claims to be full.
    const advance = (share) => {
      if (share) bar.value = Math.min(share, 0.97);
    };
    try {
      const outcome = await work((request) => perform(request, signal, advance), signal);
      if (signal.aborted) return null;
      fill(this.element);
      return outcome;
    } catch (error) {
      if (!signal.aborted) this.complain(error.message);
      return null;
    }
  }

  stop() {
    this.#controller?.abort();
    fill(this.element);
  }

  /** Says it for a few seconds. */
  mention(sentence) {
    const line = html("p", { class: "message" }, sentence);
    fill(this.element, line);
    setTimeout(() => line.remove(), MENTION_MILLISECONDS);
  }

  complain(sentence) {
    const way = this.retry
      ? button(message("Try again"), this.retry, "link")
      : button(message("Close"), () => fill(this.element), "link");
    fill(
      this.element,
      html("p", { class: "message problem", role: "alert" }, html("span", {}, sentence), way),
    );
  }

  #cancel() {
    this.stop();
    if (!this.retry) return;
    const again = button(message("Start again"), this.retry, "link");
    fill(this.element, offerLine(message("Cancelled."), again));
    again.focus();
  }
}

/** For what the person sets going, whichever screen is shown. */
export const notifications = new Activity();
let underWay = 0;

/** Does the work while the screen takes no input, so that nothing is done twice or half. */
export async function whileBlocked(label, work, options) {
  const focused = document.activeElement;
  underWay += 1;
  main.inert = true;
  const outcome = await notifications.run(label, work, options);
  underWay -= 1;
  main.inert = underWay > 0;
  focused?.focus({ preventScroll: true });
  return outcome;
}

export const performBlocked = (label, request, options) =>
  whileBlocked(label, (perform) => perform(request), options);

/** A request that changes a register cannot be cancelled. */
export const enterBlocked = (request) =>
  performBlocked(message("Saving…"), request, { mayCancel: false });

/** The action, ignoring a second click that comes before the first has been carried out. */
export function oneAtATime(action) {
  let running = null;
  return () => (running ??= action().finally(() => (running = null)));
}

/** Hands a file that the app has made to the browser. */
export const saveFile = (file) => saveWith(async () => ({ download: file }));

/** Performs a request that gives a `download`, and hands that to the browser. */
export const save = (request, options) => saveWith((perform) => perform(request), options);

async function saveWith(work, options) {
  const fetchIt = async (perform) => {
    const view = await work(perform);
    if (view.download) await download(view.download);
    return view;
  };
  const view = await whileBlocked(message("Saving…"), fetchIt, options);
  if (view?.download) {
    notifications.mention(
      message("Saved {name} with your downloads.", { name: view.download.name }),
    );
  }
  return view;
}
