// The file in hand, and the screens of the jobs that fit it. Each tab has a session of its own.

import { html } from "../review/dom.js";
import { Activity } from "./activity.js";
import { amendScreen } from "./amend.js";
import { checkScreen } from "./check.js";
import { button, fileButton } from "./controls.js";
import { fillScreen } from "./fill.js";
import { importScreen } from "./import.js";
import { labels, upload } from "./server.js";

const SCREENS = {
  check: checkScreen,
  migrate: fillScreen,
  complete: fillScreen,
  amend: amendScreen,
  import: importScreen,
};
const JOBS_OF_COMPANION = { profile: ["migrate", "complete", "import"], map: ["import"] };

export class Session {
  activity = new Activity();
  file = null;
  job = null;
  companions = {};
  pair = {};
  #choices = {};
  #screens = {};
  #element;

  constructor(element) {
    this.#element = element;
  }

  /** `role` is the side of an amendment that the file is for, if the person has said. */
  open = (dropped, { role, job } = {}) =>
    this.#take(dropped.name, (signal) => upload(dropped, signal), role, job);

  openStored(stored, job) {
    return this.#take(stored.name, () => stored, null, job);
  }

  useCompanion(role, file) {
    this.companions[role] = file;
    const jobs = JOBS_OF_COMPANION[role];
    for (const job of jobs) if (this.#choices[job]) this.#choices[job].memory[role] = null;
    if (this.file) this.redraw(...jobs);
    const job = this.file?.jobs.find((one) => jobs.includes(one));
    if (file && !job)
      this.activity.say(`${file.name} is a ${role}. Now drop the file that it is for.`);
    else if (file && !jobs.includes(this.job)) this.show(job);
  }

  /** Starts these jobs afresh. */
  redraw(...jobs) {
    for (const job of jobs) {
      this.#screens[job]?.stop();
      delete this.#screens[job];
    }
    if (jobs.includes(this.job)) this.show(this.job);
  }

  show(job) {
    this.#screens[this.job]?.stop();
    this.job = job;
    const screen = (this.#screens[job] ??= SCREENS[job](this.#seenBy(job), job));
    const tabs = Object.keys(SCREENS)
      .filter((one) => this.file.jobs.includes(one))
      .map((one) => button(labels[one === "check" ? "validate" : one], () => this.show(one)));
    const current = tabs.find(
      (tab) => tab.textContent === labels[job === "check" ? "validate" : job],
    );
    current.setAttribute("aria-current", "page");
    const { name, description } = this.file;
    this.#element.replaceChildren(
      html(
        "div",
        { class: "file" },
        html("div", {}, html("h1", {}, name), html("p", { class: "hint" }, description)),
        html(
          "p",
          { class: "hint" },
          "Drop a file anywhere, or ",
          fileButton("Choose a file", this.open),
        ),
      ),
      html("nav", { "aria-label": "Jobs" }, tabs),
      screen.element,
    );
    document.title = `${name}: ${labels[job === "check" ? "validate" : job]}`;
    document.getElementById("start").hidden = true;
    this.#element.hidden = false;
    current.focus({ preventScroll: true });
    screen.refresh();
  }

  /** Each screen has options of its own, so that its controls always show what is in force. */
  #seenBy(job) {
    return {
      file: this.file,
      pair: this.pair,
      companions: this.companions,
      ...(this.#choices[job] ??= { options: {}, memory: {} }),
      open: this.open,
      openStored: (...all) => this.openStored(...all),
      useCompanion: (...all) => this.useCompanion(...all),
      redraw: (...all) => this.redraw(...all),
    };
  }

  /** They hold for a file that is mended and dropped again, and must not pass to another. */
  #forgetChoices() {
    this.#choices = {};
    for (const [role, jobs] of Object.entries(JOBS_OF_COMPANION)) {
      if (this.file.jobs.some((job) => jobs.includes(job))) delete this.companions[role];
    }
  }

  async #take(name, store, role, job) {
    scrollTo(0, 0);
    const file = await this.activity.run(`Reading ${name}`, async (perform, signal) => {
      const stored = await store(signal);
      return { ...stored, ...(await perform({ job: "open", files: { source: stored.id } })) };
    });
    if (!file) return;
    if (file.kind in JOBS_OF_COMPANION) return this.useCompanion(file.kind, file);
    if (file.kind === "notices" && this.job === "amend") role ??= this.pair.old ? "new" : "old";
    if (role && file.kind !== "notices") {
      return this.activity.complain(`${file.name} holds no notices; import it first.`);
    }
    for (const screen of Object.values(this.#screens)) screen.stop();
    this.#screens = {};
    if (role) this.pair[role] = file;
    else if (this.pair.new?.name === file.name) this.pair.new = file;
    else this.pair = { old: file };
    if (!role && this.file && this.file.name !== file.name) this.#forgetChoices();
    this.file = role ? (this.pair.new ?? file) : file;
    this.show(role ? "amend" : (job ?? file.jobs[0]));
  }
}
