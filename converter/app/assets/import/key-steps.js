// The steps in which the keys are mapped, one for each subject.

import { fill, html } from "../../review/dom.js";
import { listing, message, plural } from "../../review/wording.js";
import { card } from "../controls.js";
import { filingCard, LEGAL_NAMES } from "./filing.js";
import { KeySheet } from "./key-sheet.js";
import { Mapping, UNSET } from "./mapping.js";
import { faultLine } from "./parts.js";
import { subjectOf, TYPE } from "./subjects.js";
import { faultInTheWay, follow, isSound, LAST_SUBJECT, stepOfFault } from "./trial.js";

const FILING = ["head/t_adm", `notice/${TYPE}`, "notice/t_action"];

function statusOf(sheet, { rows }) {
  const keys = listing(sheet.open.map((row) => row.title));
  if (keys) return message("Still needed: {keys}.", { keys });
  if (!(rows?.tried < rows?.count)) return "";
  return plural(
    "Tried on the first notice. The last step checks them all.",
    "Tried on the first {count} notices. The last step checks them all.",
    rows.tried,
  );
}

function obstacleOf(stage, mapping) {
  const subject = stage.step.name;
  if (subject === "filing" && !FILING.every((name) => mapping.entry(name)))
    return message("Answer each question first.");
  const needsUnit = (name) => subjectOf(name) === subject && mapping.entry(name).unit === UNSET;
  const fault = faultInTheWay(stage);
  if (mapping.names.some(needsUnit)) return message("Choose each unit first.");
  if (!fault && subject === LAST_SUBJECT) mapping.notes.isWhole = true;
  return fault;
}

function draw(stage) {
  const mapping = new Mapping(stage.work);
  const filing = stage.step.name === "filing" ? filingCard(stage, mapping) : null;
  const sheet = new KeySheet(stage, mapping, filing && !filing.isByCode ? LEGAL_NAMES : []);
  const general = html("div", {});
  follow(stage, mapping, (view, keys) => {
    const before = new Map(
      mapping.names.map((name) => [name, JSON.stringify(mapping.entry(name))]),
    );
    mapping.correct(view.advice);
    mapping.guessKeys(view.table);
    for (const name of new Set([...before.keys(), ...mapping.names]))
      if (before.get(name) !== JSON.stringify(mapping.entry(name))) sheet.redraw(name);
    sheet.show(view, keys);
    const faults = view.faults.filter((fault) => stepOfFault(fault) === stage.step.name);
    fill(
      general,
      faults.map(({ reason }) => faultLine(reason)),
    );
    stage.say(statusOf(sheet, view));
  });
  const keys = card("", general, sheet.element);
  keys.classList.add("keys");
  return [filing?.element, keys, stage.onward(() => obstacleOf(stage, mapping))];
}

function stepOf(name, title) {
  const isAnswered = ({ answers }) => name !== "filing" || TYPE in (answers.map?.notice ?? {});
  return { name, title, draw, isDone: (work) => isAnswered(work) && isSound(work, name) };
}

export const keySteps = [
  stepOf("filing", message("Filing")),
  stepOf("site", message("Site")),
  stepOf("signal", message("Signal")),
  stepOf(LAST_SUBJECT, message("Antenna")),
];
