// The findings of the last step. Each cause of a warning needs a tick.

import { causeDetails, causeTitle } from "../../review/causes.js";
import { fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { card, checkbox } from "../controls.js";
import { causeList, inReview } from "../results.js";

/** A tick is for these very findings. It does not pass to others of the same kind. */
const signatureOf = (cause) =>
  JSON.stringify([cause.title, cause.findings.map(({ name, message: text }) => [name, text])]);

export class WarningList {
  element = html("div", { class: "doubts", change: (event) => event.stopPropagation() });
  #causes = [];
  #ticked = new Set();

  /** `remedyFor` is given each cause, and gives the control that does away with it, if any. */
  constructor(onTick, remedyFor = () => null) {
    Object.assign(this, { onTick, remedyFor });
  }

  /** How many are not ticked. */
  get open() {
    return this.#causes.filter((cause) => !this.#ticked.has(signatureOf(cause))).length;
  }

  /** `ways` are those to mend the errors, if there are any. */
  show({ valid, causes }, ways) {
    this.#causes = valid ? causes : [];
    if (!valid) return fill(this.element, card(message("What to mend"), causeList(causes), ways));
    const lead = html(
      "p",
      { class: "hint unprinted" },
      message("Tick each one that you have checked and accept."),
    );
    fill(
      this.element,
      causes.length > 0 &&
        card(message("Doubts"), lead, inReview(causes.map((cause) => this.#row(cause)))),
    );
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
    const label = message("Accept: {doubt}", { doubt: causeTitle(cause) });
    const tick = checkbox(this.#ticked.has(signature), set, { "aria-label": label });
    const remedy = this.remedyFor(cause);
    const below = remedy && html("span", { class: "remedy unprinted" }, remedy);
    const words = cause.title
      ? html("p", { class: "cause" }, html("b", {}, cause.title), below)
      : causeDetails(cause, { isOpen: false });
    return html("div", { class: "doubt-row" }, tick, words);
  }
}
