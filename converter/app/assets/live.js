// Keeps a screen in step with its form: each change asks the app again.

import { Activity } from "./activity.js";

export class Live {
  /** What is on the screen; null while that is out of date. */
  view = null;
  #activity = new Activity(() => this.refresh({ anew: true }));
  #asked = null;
  #latest = Promise.resolve();

  /**
   * `request` gives what to ask for, or null while the form is not fit to be sent.
   * `draw` is given each view, and what the function `extra` resolves to.
   */
  constructor(screen, { doing, request, draw, extra = () => null }) {
    Object.assign(this, { screen, doing, request, draw, extra });
    screen.problems.append(this.#activity.element);
    screen.signal.addEventListener("abort", () => this.#activity.stop());
  }

  /** With `anew`, even if the request is the same, as when the terrain has changed. */
  refresh({ anew = false } = {}) {
    const request = this.request();
    if (!anew && JSON.stringify(request) === this.#asked) return this.#latest;
    this.#asked = JSON.stringify(request);
    this.view = null;
    this.screen.element.classList.add("stale");
    this.#latest = request ? this.#ask(request) : Promise.resolve(this.#activity.stop());
    this.screen.isBusyUntil(this.#latest);
    return this.#latest;
  }

  /** Resolves to the view once the screen has caught up; null if it could not. */
  async settled() {
    for (let awaited = null; awaited !== this.#latest; await awaited) awaited = this.#latest;
    return this.view;
  }

  async #ask(request) {
    const work = (perform) => Promise.all([perform(request), this.extra()]);
    const outcome = await this.#activity.run(this.doing, work);
    if (!outcome) return;
    [this.view] = outcome;
    this.draw(...outcome);
    this.screen.element.classList.remove("stale");
  }
}
