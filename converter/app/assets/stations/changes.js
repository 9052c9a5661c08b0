// The changes that the user has collected. Each can be taken back, and all survive a reload.
//
// Both kinds have `add(step)`, an `element`, and `unapplied`: the steps that the list does not show.

import { button, fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { performBlocked } from "../activity.js";
import { describe } from "../opening.js";
import { lineList } from "../results.js";
import { Work } from "../work.js";
import { kept } from "./tabs.js";

const RELOAD_MILLISECONDS = 500;

/** Resolves to the edited copy under the name that the user knows, or to null after a failure. */
async function editedFile(request, name) {
  const made = await performBlocked(message("Preparing…"), request);
  const file = made && (await describe({ id: made.download.id }));
  return file && { ...file, name, commands: made.command.split("\n") };
}

function changesCard(title, steps, keepOnly, way) {
  const line = (step) => {
    const click = ({ detail }) => detail < 2 && keepOnly(steps.filter((other) => other !== step));
    const label = message("Take back: {change}", { change: step.words });
    const attributes = { type: "button", class: "link", "aria-label": label, click };
    return [step.words, " ", html("button", attributes, message("Take back"))];
  };
  const words = html("div", {}, html("h2", {}, title), lineList(steps.map(line)));
  const content = html("div", { class: "head" }, words, way);
  return steps.length > 0 && html("section", { class: "card collected" }, content);
}

/** The register changes only when the last step is saved. A change is kept until then. */
export class RegisterChanges {
  name = "";
  element = html("div", {});

  constructor(register) {
    this.register = register;
    this.stored = kept(`changes:${register}`, { steps: [] });
    const isSaved = ({ works = [] }) => works.some((id) => Work.find(id)?.done);
    this.#set(this.unapplied.filter((step) => !isSaved(step)));
  }

  get unapplied() {
    return this.stored.state.steps;
  }

  add(step) {
    this.#set([...this.unapplied, step]);
  }

  goOn = async () => {
    const { register, unapplied: steps } = this;
    const source = await editedFile({ job: "edit", register, steps }, this.name);
    const work = source && (await Work.begin("send", { source }, { register }));
    if (work)
      this.#set(steps.map((step) => ({ ...step, works: [...(step.works ?? []), work.id] })));
  };

  #set(steps) {
    this.stored.state.steps = steps;
    this.stored.keep();
    this.#draw();
  }

  #draw() {
    const { length } = this.unapplied;
    const title = plural(
      "{count} change is not sent yet",
      "{count} changes are not sent yet",
      length,
    );
    const way = button(message("Check and send"), this.goOn, "primary");
    fill(
      this.element,
      changesCard(title, this.unapplied, (steps) => this.#set(steps), way),
    );
  }
}

/** Each change gives the work an edited copy as its source, so every other job has it too. */
export class FileChanges {
  unapplied = [];

  constructor(stage) {
    this.stage = stage;
    const { source, earlier } = stage.work.files;
    this.edits = stage.work.edits ?? { source, earlier, steps: [] };
    const title = plural(
      "{count} change to a copy of {file}",
      "{count} changes to a copy of {file}",
      this.edits.steps.length,
      { file: this.edits.source.name },
    );
    this.element = changesCard(title, this.edits.steps, (steps) => this.#set(steps));
    if (this.edits.wanted) this.#set(this.edits.wanted);
  }

  add(step) {
    return this.#set([...this.edits.steps, step]);
  }

  async #set(steps) {
    const { stage, edits } = this;
    const keep = (state) => Object.assign(stage.work, { edits: { ...edits, ...state } }).keep();
    keep({ wanted: steps }); // A reload before the copy is ready starts this again.
    const files = { source: edits.source.id };
    const request = stage.request("edit", { files, steps });
    const source = steps.length ? await editedFile(request, edits.source.name) : edits.source;
    // A reload also fails the request, but ends the page before this timer.
    if (!source) return setTimeout(keep, RELOAD_MILLISECONDS, { wanted: null });
    const earlier = edits.earlier ?? (steps.length ? edits.source : null);
    Object.assign(stage.work.files, { source, earlier });
    keep({ steps, wanted: null });
    stage.redraw();
  }
}
