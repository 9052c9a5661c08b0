// What every job shares: its form and details on the left, and its verdict and files on the right.
// Any change in the form runs the job again, so what can be saved is always what is shown.

import { fill, html } from "../review/dom.js";
import { Activity } from "./activity.js";
import { button } from "./controls.js";
import { showDialog } from "./dialog.js";
import { causeList } from "./lists.js";
import { download, labels } from "./server.js";

const SAVES = {
  txt: ["Text", "The form that the Bureau takes"],
  xml: ["XML", "The same notices, for other programs"],
  xlsx: ["Workbook", "To edit in Excel"],
  draft: ["Marked workbook", "Mend its red cells, then drop it here"],
  worklist: ["Worklist", "Fill its red cells, then drop it here"],
  review: ["Review page", "For the person who signs"],
  ledger: ["Ledger", "Every value filled or changed, and why"],
  profile: ["Profile", "Your answers, for the next file"],
  map: ["Map", "Your choices, for the next time"],
  register: [labels.apply, "Keep it once the submission is sent"],
};

export class Workspace {
  #activity = new Activity(() => this.refresh());
  #verdict = html("div", { "aria-live": "polite" });
  #saves = html("div", {});
  #command = html("div", {});
  #view = null;
  #asked = "";
  #turn = null;

  /**
   * `order` gives what to ask for, or a sentence that says what is still needed.
   * `draw` gives the details of a view, and is also given what the promise `extra` yields.
   * `obstacle` says why the view may not be saved yet, if so.
   */
  constructor({ session, doing, form, order, draw, extra, obstacle = () => "" }) {
    Object.assign(this, { session, doing, order, draw, extra, obstacle });
    this.details = html("div", { class: "details" });
    const controls = html("div", { class: "form", change: () => this.#changed() }, form);
    const panel = [this.#verdict, this.#activity.element, this.#saves, this.#command];
    this.element = html(
      "div",
      { class: "workspace" },
      html("section", { class: "outcome card", "aria-label": "Result" }, panel),
      html("div", { class: "column" }, controls, this.details),
    );
  }

  async refresh() {
    const order = this.order();
    this.#asked = JSON.stringify(order);
    this.#view = null;
    this.showSaves();
    this.#command.replaceChildren();
    this.element.classList.add("stale");
    if (typeof order === "string") {
      this.#activity.stop();
      this.#activity.say(order);
      return this.#clear();
    }
    const turn = (this.#turn = {});
    const work = (perform) => Promise.all([perform(order), this.extra]);
    const [view, extra] = (await this.#activity.run(this.doing, work)) ?? [];
    if (turn !== this.#turn) return;
    if (!view) return this.#clear();
    this.#view = view;
    fill(this.details, this.draw(view, extra));
    this.#showVerdict(view);
    this.showSaves();
    this.#showCommand(view.command);
    this.element.classList.remove("stale");
  }

  stop() {
    this.#activity.stop();
  }

  showSaves() {
    const { saves = [], output } = this.#view ?? {};
    const obstacle = saves.length ? this.obstacle() : "";
    const buttons = saves.map((name, index) => {
      const [title, hint] = SAVES[name];
      const words = [html("b", {}, title), " ", html("span", {}, hint)];
      const element = button(words, () => this.#save(name), index ? "save" : "save primary");
      element.disabled = Boolean(obstacle);
      return element;
    });
    const inspect = () => this.session.openStored(output, "check");
    this.#saves.replaceChildren(
      saves.length ? html("h2", {}, "Save") : "",
      obstacle && html("p", { class: "message" }, obstacle),
      ...buttons,
      output ? html("p", {}, button("See the result on the map", inspect, "link")) : "",
    );
  }

  /** Half an answer changes nothing, and a large file takes long. */
  #changed() {
    if (this.#view && JSON.stringify(this.order()) === this.#asked) this.showSaves();
    else this.refresh();
  }

  #clear() {
    this.#verdict.replaceChildren();
    this.details.replaceChildren();
  }

  #showVerdict({ valid, verdict, counts, trend }) {
    const faults = this.element.querySelector(".question:not(:has(.done)), .findings, .gaps");
    const reveal = () => {
      faults.tabIndex = -1;
      faults.focus({ preventScroll: true });
      faults.scrollIntoView();
    };
    this.#verdict.replaceChildren(
      html(
        "div",
        { class: `verdict ${valid ? "good" : "bad"}` },
        html("h2", {}, html("span", { "aria-hidden": "true" }, valid ? "✓ " : "✕ "), verdict),
        html("p", {}, `${counts}.`),
        trend && html("p", { class: "trend" }, trend),
        !valid && faults ? html("p", {}, button("See what is left to mend", reveal, "link")) : "",
      ),
    );
  }

  #showCommand(command) {
    if (!command) return;
    const copy = button("Copy", () => navigator.clipboard.writeText(command), "link");
    const needsMore = / --(profile|map) /.test(command);
    this.#command.replaceChildren(
      html("h2", { class: "row" }, "The same from a terminal", copy),
      html("pre", { class: "command" }, command),
      needsMore ? html("p", { class: "hint" }, "Save the .toml file that it names, too.") : "",
    );
  }

  async #save(save) {
    const view = await this.#activity.run("Saving", async (perform) => {
      const made = await perform({ ...this.order(), save });
      if (made.download) await download(made.download);
      return made;
    });
    if (!view) return;
    this.#showCommand(view.command);
    if (view.refusal) showDialog(view.refusal, causeList(view.causes));
    else
      this.#activity.mention("Saved ", html("b", {}, view.download.name), " with your downloads.");
  }
}
