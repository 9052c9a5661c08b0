// The flows, and the screen that shows a step of one.
//
// A flow has a `title`, its `steps`, and may have:
//   make        the name of its maker in making.py
//   isPlain     true if its last step starts as a plain file, and not as a submission
//   companions  the kinds of file, such as "profile", that it takes when they are dropped on it
//   onCompanion a function of the work and such a kind, for when one has come
//   files       a function of the work that gives further files for its requests, by role
// A step has a `name`, a `title` and `draw(stage)`, and may have:
//   isDone(work)   whether the steps after it may be shown
//   applies(work)  false if this work has no use for it

import { button, fill, html } from "../review/dom.js";
import { message, plural } from "../review/wording.js";
import { importFlow } from "./import/steps.js";
import { describe } from "./opening.js";
import { addressOf, go } from "./router.js";
import { labels } from "./server.js";
import { Stage } from "./stage.js";
import { checkStep } from "./steps/check.js";
import { databaseStep } from "./steps/database.js";
import { historyStep } from "./steps/history.js";
import { lastStep } from "./steps/last.js";
import { joinStep, pairStep } from "./steps/files.js";
import { manyStep } from "./steps/many.js";
import { questionsStep } from "./steps/questions.js";
import { reconcileStep } from "./steps/reconcile.js";
import { recordedStep } from "./steps/recorded.js";
import { Work } from "./work.js";

const FLOWS = {
  check: { title: labels.validate, steps: [checkStep] },
  send: { title: labels["register submit"], steps: [lastStep] },
  compare: { title: labels.amend, isPlain: true, steps: [pairStep, lastStep] },
  join: { title: message("Join"), make: "join", isPlain: true, steps: [joinStep, lastStep] },
  many: { steps: [manyStep] },
  complete: {
    title: labels.complete,
    make: "complete",
    companions: ["profile"],
    steps: [questionsStep, lastStep],
  },
  migrate: {
    title: labels.migrate,
    make: "migrate",
    companions: ["profile"],
    steps: [recordedStep, questionsStep, lastStep],
    files: ({ answers, source }) =>
      answers.choices.recorded === "yes" && !source.isOfARegister ? { recorded: source.id } : {},
  },
  import: importFlow,
  database: { title: message("BR IFIC"), steps: [databaseStep] },
  history: { title: labels["register enter"], steps: [historyStep] },
  reconcile: { title: message("Compare with the Bureau's records"), steps: [reconcileStep] },
};

const isAboutMany = ({ flow, files }) =>
  flow === "many" || (["history", "join"].includes(flow) && files.others?.length > 0);

export function titleOf(work) {
  const { title } = FLOWS[work.flow];
  const count = (work.files.others?.length ?? 0) + 1;
  const file = isAboutMany(work)
    ? plural("{count} file of notices", "{count} files of notices", count)
    : work.source.name;
  return title ? message("{task}: {file}", { task: title, file }) : file;
}

export function workScreen(screen, id, name) {
  const work = Work.find(id);
  if (!work) return go([], { replace: true });
  const flow = FLOWS[work.flow];
  const steps = flow.steps.filter((step) => step.applies?.(work) ?? true);
  const wanted = steps.find((step) => step.name === (name ?? work.step)) ?? steps[0];
  const step = steps.find((one) => one === wanted || one.isDone?.(work) === false);
  if (step.name !== name) return go(["work", id, step.name], { replace: true });
  work.step = name;
  work.keep();

  const stage = new Stage(screen, work, flow, steps, step);
  screen.accept = (files) => {
    if (!files.every(({ kind }) => flow.companions?.includes(kind))) return false;
    for (const file of files) work.files[file.kind] = file;
    for (const file of files) flow.onCompanion?.(work, file.kind);
    stage.redraw();
    return true;
  };
  const { description, isSample, kind, language } = work.source;
  const isOne = !isAboutMany(work);
  // The description is in the language that the page had when the file came.
  const about = isOne && language === document.documentElement.lang && description;
  const check = async () => {
    const source = work.source.fingerprint ? work.source : await describe(work.source);
    if (source) await work.turnTo("check", { source, old: null, pair: null });
  };
  const beside = [
    isOne &&
      kind === "notices" &&
      work.flow !== "check" &&
      button(message("See this file"), check, "link"),
    work.register &&
      html("a", { href: addressOf("register", work.register) }, message("See the register")),
  ];
  const body = html("div", { class: "step", change: stage.changed }, step.draw(stage));
  const head = screen.head(titleOf(work), { about, isSample, beside });
  fill(screen.element, head, stage.stepper(), screen.problems, body);
}
