// A piece of work: some files on their way through a flow.
//
// The tab keeps all of it, through a reload and Back. Only `answers` go to the home folder, under
// the subject of the source, and come back with the same notices or a table with the same headings.

import { notifications } from "./activity.js";
import { go } from "./router.js";
import { ask, tell } from "./server.js";

const KEPT = 30;
const STORAGE_KEY = `${location.pathname}works`;
const works = new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY)) ?? []);
let remembering = Promise.resolve();

/** One at a time, so that an older state never lands on a newer. */
export function remember(subject, memory) {
  const copy = structuredClone(memory);
  remembering = remembering
    .then(() => tell("PUT", `memory/${subject}`, copy))
    .catch((error) => notifications.complain(error.message));
}

export async function recall(subject) {
  await remembering;
  return ask(`memory/${subject}`).catch(() => ({}));
}

const isRemembered = ({ subject, isSample }) => Boolean(subject) && !isSample;

export class Work {
  /** By role, as the job `open` describes them. A role may have a list. */
  files = {};
  /** `choices` are the page's own. Every other part goes into each request as it is. */
  answers = { options: {}, filling: { answers: {} }, choices: {} };
  /** What holds for this submission alone, such as its date. */
  sending = {};
  /** The key of the register that it goes through, if any. */
  register = "";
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
      id: crypto.randomUUID().slice(0, 8),
      flow,
      files,
    });
    const known = answers ?? (isRemembered(files.source) ? await recall(files.source.subject) : {});
    Object.assign(work.answers, structuredClone(known));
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
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...works]));
  }

  /** Keeps it in the tab, and its answers in the home folder. */
  save() {
    this.keep();
    if (isRemembered(this.source)) remember(this.source.subject, this.answers);
  }

  /** What every request about this work has. */
  get request() {
    const { choices, ...parts } = this.answers;
    const identify = (file) => (Array.isArray(file) ? file.map(identify) : file?.id);
    const files = Object.entries(this.files).map(([role, file]) => [role, identify(file)]);
    return { ...parts, files: Object.fromEntries(files) };
  }
}
