// The findings of a step. Each cause that the library wants accepted has a tick.

import { causeDetails, causeTitle } from "../../review/causes.js";
import { fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { card, checkbox } from "../controls.js";
import { causeList, inReview } from "../results.js";

/** A tick is for these very findings. It does not pass to others of the same kind. */
const signatureOf = ({ code, count, findings }) =>
  JSON.stringify([code, count, findings.map(({ name, message: text }) => [name, text])]);

export class WarningList {
  element = html("div", { class: "warnings", change: (event) => event.stopPropagation() });
  #causes = [];
  #ticked = new Set();

  constructor(onTick) {
    this.onTick = onTick;
  }

  get #open() {
    return this.#causes.filter((cause) => !this.#ticked.has(signatureOf(cause)));
  }

  /** The codes whose causes are all ticked. The library decides whether they are enough. */
  get accepted() {
    const open = new Set(this.#open.map(({ code }) => code));
    return [...new Set(this.#causes.map(({ code }) => code))].filter((code) => !open.has(code));
  }

  /** The sentence that says how many ticks are missing, if any are. */
  get obstacle() {
    const { length } = this.#open;
    return (
      length > 0 &&
      plural(
        "Tick {count} box under Warnings first.",
        "Tick {count} boxes under Warnings first.",
        length,
      )
    );
  }

  /** `ways` are the controls that fix the errors or answer the warnings. */
  show({ valid, causes, toAccept }, ways) {
    this.#causes = valid ? causes.filter(({ code }) => toAccept.includes(code)) : [];
    if (!valid) return fill(this.element, card(message("What to fix"), causeList(causes), ways));
    const lead =
      this.#causes.length > 0 &&
      html(
        "p",
        { class: "hint unprinted" },
        message("Tick each box to accept its warnings, after you have checked them."),
      );
    const rows = causes.map((cause) =>
      this.#causes.includes(cause) ? this.#row(cause) : causeDetails(cause, { isOpen: false }),
    );
    fill(this.element, causes.length > 0 && card(message("Warnings"), ways, lead, inReview(rows)));
  }

  pointToOpen() {
    if (!document.activeElement.matches(":invalid"))
      this.element.querySelector("[type=checkbox]:not(:checked)")?.focus();
  }

  #row(cause) {
    const signature = signatureOf(cause);
    const set = (isChecked) => {
      if (isChecked) this.#ticked.add(signature);
      else this.#ticked.delete(signature);
      this.onTick();
    };
    const label = message("Accept: {warning}", { warning: causeTitle(cause) });
    const tick = checkbox(this.#ticked.has(signature), set, { "aria-label": label });
    return html("div", { class: "warning-row" }, tick, causeDetails(cause, { isOpen: false }));
  }
}
