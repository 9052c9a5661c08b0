// Migrate, and fill gaps.

import { html } from "../review/dom.js";
import { card, companion, moreOptions, optionFields } from "./controls.js";
import { findingsCard, linesCard } from "./lists.js";
import { Questions } from "./questions.js";
import { Workspace } from "./workspace.js";

const ONCE =
  "Each answer fills the gaps of its whole group. A value that a notice has is never replaced.";

export function calculations(options, ...more) {
  return card("Calculate", optionFields(options, "terrain", "pwr_dens", "missing_is_sea", ...more));
}

export function fillingDetails(view) {
  return [
    view.gaps.length ? html("div", { class: "gaps" }, linesCard("Other gaps", view.gaps)) : "",
    findingsCard(view),
    linesCard("What was done", view.notes),
  ];
}

export function fillScreen(session, job) {
  const { file, options, companions, memory } = session;
  const isMigration = job === "migrate";
  const questions = (memory.profile ??= new Questions());
  const rarely = [...(isMigration ? ["article"] : []), "category", "encoding", "spelling"];
  return new Workspace({
    session,
    doing: isMigration ? "Migrating" : "Filling gaps",
    form: [
      moreOptions(options, ...rarely),
      card(
        "Answer what only you can know",
        html("p", { class: "hint" }, ONCE),
        questions.element,
        companion("profile", session),
      ),
      calculations(options, ...(isMigration ? ["round"] : [])),
    ],
    order: () => ({
      job,
      files: { source: file.id, profile: companions.profile?.id },
      options,
      answers: questions.answers,
    }),
    draw(view) {
      questions.show(view.questions);
      return fillingDetails(view);
    },
  });
}
