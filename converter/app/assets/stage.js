// The frame in which a flow shows one of its steps, with the way to the steps beside it.

import { button, fill, html } from "../review/dom.js";
import { message } from "../review/wording.js";
import { firstUnreadable } from "./controls.js";
import { Live } from "./live.js";
import { addressOf, go, show } from "./router.js";

/** What a step's `draw` is given. */
export class Stage {
  #live = null;
  #status = html("p", { class: "status", role: "status" });

  constructor(screen, work, flow, steps, step) {
    Object.assign(this, { screen, work, flow, steps, step });
    this.index = steps.indexOf(step);
  }

  /** A request for a job, with the work's files and answers. */
  request(job, more = {}) {
    const { request } = this.work;
    const files = { ...request.files, ...this.flow.files?.(this.work) };
    return { ...request, files, job, make: this.flow.make, ...more };
  }

  /** Takes what `Live` takes. From then on, each change of a control asks the app again. */
  live(options) {
    this.#live = new Live(this.screen, options);
    this.screen.refresh = () => this.#live.refresh({ anew: true });
    this.#live.refresh();
    return this.#live;
  }

  /** A control's `change` comes here by itself. Call it after any other change of the work. */
  changed = () => {
    this.work.save();
    if (!this.#live) this.say("");
    this.#live?.refresh();
  };

  /** Draws the step afresh from the work. */
  redraw() {
    this.work.save();
    show();
  }

  /** Shows a line beside the step's main button. */
  say(sentence, { isObstacle = false } = {}) {
    fill(this.#status, sentence);
    this.#status.classList.toggle("obstacle", isObstacle);
  }

  /**
   * Resolves to true once the screen is up to date and nothing blocks the way.
   * `obstacle` is given the view, and gives the sentence that says what does, if anything.
   */
  async isClear(obstacle) {
    const view = await this.#live?.settled();
    if (this.screen.signal.aborted) return false;
    const unreadable = firstUnreadable(this.screen.element);
    let sentence = unreadable && message("Correct the marked field first.");
    if (!sentence && this.#live && !view)
      sentence = message("This screen is not up to date. See the message above.");
    sentence ||= obstacle(view);
    if (sentence) this.say(sentence, { isObstacle: true });
    unreadable?.focus();
    return !sentence;
  }

  /** The bar at the foot of a step, with Back and the given buttons. */
  bar(...buttons) {
    const back = this.index > 0 && button(message("Back"), () => this.#goTo(this.index - 1));
    return html("div", { class: "step-bar unprinted" }, back, this.#status, buttons);
  }

  /** The bar with "Continue". `obstacle` is as for `isClear`. */
  onward(obstacle = () => "") {
    const next = async () => {
      if (await this.isClear(obstacle)) this.#goTo(this.index + 1);
    };
    return this.bar(button(message("Continue"), next, "primary"));
  }

  stepper() {
    const item = ({ name, title }, index) => {
      const words =
        index < this.index
          ? html("a", { href: addressOf("work", this.work.id, name) }, title)
          : title;
      return html("li", { "aria-current": index === this.index && "step" }, words);
    };
    const list = html("ol", {}, this.steps.map(item));
    return (
      this.steps.length > 1 &&
      html("nav", { class: "steps unprinted", "aria-label": message("Steps") }, list)
    );
  }

  #goTo(index) {
    this.work.save();
    go(["work", this.work.id, this.steps[index].name]);
  }
}
