// A piece of work: some files on their way through a flow.
//
// The tab keeps all of it, through a reload and Back. Only `answers` go to the home folder, under
// the subject of the source, and come back with the same notices or a table with the same headings.
// A table's answers are stored only over a revision that the work has seen, so an older tab or page
// never replaces a newer mapping.

import { message } from "../review/wording.js";
import { notifications } from "./activity.js";
import { go, show } from "./router.js";
import { ask, tell } from "./server.js";

const KEPT = 30;
const REVISIONS_KEPT = 50;
const STORAGE_KEY = `${location.pathname}works`;
const works = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY)) ?? []);
let remembering = Promise.resolve();

const newId = () => crypto.randomUUID().slice(0, 8);

/** One at a time, so that an older state never lands on a newer. Resolves to the app's reply. */
export function remember(subject, memory) {
  const copy = structuredClone(memory);
  remembering = remembering
    .then(() => tell("PUT", `memory/${subject}`, copy))
    .catch((error) => notifications.complain(error.message));
  return remembering;
}

async function recallWithRevision(subject) {
  await remembering;
  const { revision = "", ...answers } = await ask(`memory/${subject}`).catch(() => ({}));
  return { revision, answers };
}

export const recall = async (subject) => (await recallWithRevision(subject)).answers;

// A box reports its text only when it loses the focus, which a reload does not wait for.
let typedIn = null;
addEventListener("input", ({ target }) => (typedIn = target));
addEventListener("change", () => (typedIn = null), true);
addEventListener("pagehide", () => {
  if (typedIn?.closest(".step")) typedIn.dispatchEvent(new Event("change", { bubbles: true }));
});

const isRemembered = ({ subject, isSample }) => Boolean(subject) && !isSample;

export class Work {
  /** By role, as the job `open` describes them. A role may have a list. */
  files = {};
  /** `choices` are the page's own. Every other part goes into each request as it is. */
  answers = { options: {}, filling: { answers: {} }, choices: {} };
  /** The revisions of the stored answers that it has `seen`, and the latest of them as `text`. */
  stored = { seen: [], text: "" };
  /** What holds for this submission alone, such as its date. */
  sending = {};
  /** The key of the register that it goes through, if any. */
  register = "";
  /** The sheet that the user chose, if several sheets of the table fit its mapping. */
  sheet = "";
  /** The name of the step that was shown last. */
  step = "";
  /** What was saved, once it was. */
  done = null;
  /** The `id` by which the draft that it gave out is known, and the file of what is `recorded`. */
  draft = null;
  /** The workbooks that were dropped with its source, and that are sent after it. */
  queue = [];

  /** Starts a flow, and shows its first step. `more` has other fields, such as `register`. */
  static async begin(flow, files, { answers = null, replace = false, ...more } = {}) {
    const work = Object.assign(new Work(), more, {
      id: newId(),
      flow,
      files,
    });
    if (answers) Object.assign(work.answers, structuredClone(answers));
    else if (isRemembered(files.source))
      work.#adopt(await recallWithRevision(files.source.subject));
    work.keep();
    go(["work", work.id], { replace });
    return work;
  }

  static find(id) {
    return works.has(id) ? Object.assign(new Work(), works.get(id)) : null;
  }

  /** The latest first. */
  static all() {
    return [...works.keys()].reverse().map(Work.find);
  }

  get source() {
    return this.files.source;
  }

  /** Goes on with the same files and answers in another flow. */
  turnTo(flow, files = {}) {
    const { register, answers } = this;
    return Work.begin(flow, { ...this.files, ...files }, { register, answers });
  }

  /** Keeps it in the tab. */
  keep() {
    works.delete(this.id);
    works.set(this.id, { ...this });
    if (works.size > KEPT) works.delete(works.keys().next().value);
    for (const id of [...works.keys()]) {
      try {
        return sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...works]));
      } catch {
        if (id !== this.id) works.delete(id); // The tab's storage is full, so the oldest goes.
      }
    }
  }

  /** Keeps it in the tab, and its answers in the home folder. Call it only when the user acts. */
  async save() {
    const { source, stored } = this;
    const text = JSON.stringify(this.answers);
    if (!isRemembered(source) || text === stored.text) return this.keep();
    const revision = newId();
    const guard = source.kind === "table" && { revision, seen: stored.seen };
    Object.assign(stored, { seen: [...stored.seen.slice(-REVISIONS_KEPT), revision], text });
    this.keep();
    const reply = await remember(source.subject, { ...this.answers, ...guard });
    if (!reply) stored.text = "";
    if (!reply?.isStale || !(await this.catchUp())) return;
    notifications.complain(
      message(
        "This mapping was changed in another tab. You now see the latest one. Repeat your last change if you still need it.",
      ),
    );
  }

  /** Takes over answers that were stored since it last looked, and resolves to whether it did. */
  async catchUp(signal = null) {
    if (!isRemembered(this.source)) return false;
    const memory = await recallWithRevision(this.source.subject);
    if (signal?.aborted || !memory.revision || this.stored.seen.includes(memory.revision))
      return false;
    this.#adopt(memory);
    this.keep();
    show();
    return true;
  }

  /** In place, since the screens of one work share these objects. */
  #adopt({ revision, answers }) {
    Object.assign(this.answers, answers);
    Object.assign(this.stored, { seen: [revision], text: JSON.stringify(this.answers) });
  }

  /** What every request about this work has. */
  get request() {
    const { choices, ...parts } = this.answers;
    const identify = (file) => (Array.isArray(file) ? file.map(identify) : file?.id);
    const files = Object.entries(this.files).map(([role, file]) => [role, identify(file)]);
    return { ...parts, files: Object.fromEntries(files) };
  }
}
