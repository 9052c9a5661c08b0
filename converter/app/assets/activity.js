// One piece of work at a time, with its progress, a way to cancel it, and what went wrong.

import { html } from "../review/dom.js";
import { button } from "./controls.js";
import { perform } from "./server.js";

const MENTION_MILLISECONDS = 8000;

export class Activity {
  element = html("div", { class: "activity", role: "status" });
  #controller = null;

  /** `retry` is offered after the person has cancelled. */
  constructor(retry = null) {
    this.retry = retry;
  }

  /** Resolves to what `work` gives, or to null if it failed, was cancelled or was overtaken. */
  async run(label, work) {
    this.stop();
    const controller = (this.#controller = new AbortController());
    const bar = html("progress", { "aria-label": label });
    const cancel = button("Cancel", () => this.#cancel());
    this.element.replaceChildren(html("div", { class: "busy" }, `${label}…`, bar, cancel));
    // Writing goes on after the last notice is read, so the bar never claims to be full.
    const advance = (share) => share && (bar.value = Math.min(share, 0.97));
    try {
      const outcome = await work(
        (order) => perform(order, controller.signal, advance),
        controller.signal,
      );
      if (controller.signal.aborted) return null;
      this.element.replaceChildren();
      return outcome;
    } catch (error) {
      if (!controller.signal.aborted) this.complain(error.message);
      return null;
    }
  }

  stop() {
    this.#controller?.abort();
    this.element.replaceChildren();
  }

  say(...words) {
    this.element.replaceChildren(html("p", { class: "message" }, ...words));
  }

  /** Says it for a few seconds. */
  mention(...words) {
    this.say(...words);
    const message = this.element.firstChild;
    setTimeout(() => message.remove(), MENTION_MILLISECONDS);
  }

  complain(sentence) {
    this.element.replaceChildren(html("p", { class: "message problem", role: "alert" }, sentence));
  }

  #cancel() {
    this.stop();
    const again = this.retry && button("Start again", this.retry, "link");
    this.say("Cancelled. ", again);
    again?.focus();
  }
}
