// The legal choices of a mapping: in plain words wherever its codes are those that words can give.

import { button, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { card } from "../controls.js";
import { legalCodes, legalQuestions } from "../legal.js";
import { legal } from "../server.js";
import { LEGAL } from "./subjects.js";

export const LEGAL_NAMES = LEGAL.map((key) => `notice/${key}`);

/** The answers that give just the mapping's codes; null if there are none such. */
function answersOf(mapping) {
  const entries = LEGAL_NAMES.map((name) => mapping.entry(name));
  if (!entries.some(Boolean)) return (mapping.notes.legal ??= {});
  if (!entries.every((entry) => entry && Object.keys(entry).length === 1)) return null;
  const [type, stationClass] = entries.map(({ from }) => from);
  const fits = (answers) =>
    LEGAL.every((key, at) => legalCodes(answers)?.[key] === entries[at].from);
  const procedures = Object.keys(legal.types[type]?.procedures ?? {});
  return procedures.map((procedure) => ({ stationClass, type, procedure })).find(fits) ?? null;
}

/** Its card, and whether the codes are left to the rows of the keys. */
export function filingCard(stage, mapping) {
  const answers = mapping.notes.isByCode ? null : answersOf(mapping);
  const write = (codes) =>
    LEGAL.forEach((key, at) => mapping.set(LEGAL_NAMES[at], codes && { from: codes[key] }));
  const turn = () => {
    mapping.notes.isByCode = Boolean(answers);
    if (!answers && !answersOf(mapping)) write(null);
    stage.redraw();
  };
  if (!answers) {
    const way = button(message("Answer in plain words instead"), turn, "link");
    return { element: html("p", { class: "folds" }, way), isByCode: true };
  }
  const questions = legalQuestions(answers);
  questions.addEventListener("change", () => {
    mapping.notes.legal = answers;
    write(legalCodes(answers));
  });
  const way = button(message("These differ from row to row"), turn, "link");
  const element = card("", questions, way);
  element.classList.add("legal");
  return { element, isByCode: false };
}
