// Amend: the differences between the register and its edited copy.

import { html } from "../review/dom.js";
import { digits } from "../review/wording.js";
import { plural } from "../review/wording.js";
import { button, card, checkbox, fileButton, moreOptions, optionFields } from "./controls.js";
import { findingsCard, linesCard, longTable } from "./lists.js";
import { Workspace } from "./workspace.js";

const TICKED_ONE_BY_ONE = 10;
const HEADINGS = ["Identifier", "Site", "MHz", "Type"];
const cellsOf = ({ identifier, site, frequency, type }) => [identifier, site, frequency, type];
const nameOf = ({ identifier, site, frequency }) =>
  [identifier, site, frequency && `${frequency} MHz`].filter(Boolean).join(", ");

function slot(session, role, title) {
  const file = session.pair[role];
  const take = (dropped) => session.open(dropped, { role });
  const element = html(
    "div",
    { class: "drop slot" },
    html("h3", {}, title),
    html("p", {}, file ? html("b", {}, file.name) : "Drop it here"),
    fileButton(`Choose the ${role} file`, take),
  );
  element.dataset.role = role;
  return element;
}

function modifications(assignments) {
  const shown = (text) =>
    text === null ? html("i", {}, "absent") : text || html("i", {}, "empty");
  const rows = assignments.flatMap((assignment) =>
    assignment.values.map(({ key, old, new: now }, index) => [
      index ? "" : nameOf(assignment),
      html("code", {}, key),
      shown(old),
      html("b", {}, shown(now)),
    ]),
  );
  return longTable(["Assignment", "Key", "Old", "New"], rows, (cells) => cells);
}

function suppressions(assignments, confirmed, changed) {
  const tick = (assignment) => {
    const set = (isChecked) => {
      confirmed[isChecked ? "add" : "delete"](assignment);
      changed();
    };
    const label = `Suppress ${nameOf(assignment)}`;
    return checkbox(confirmed.has(assignment), set, { "aria-label": label });
  };
  const table = longTable(["Confirm", ...HEADINGS], assignments, (one) => [
    tick(one),
    ...cellsOf(one),
  ]);
  const confirmShown = () =>
    table.querySelectorAll("input:not(:checked)").forEach((box) => box.click());
  return [
    html("p", {}, "The Bureau will delete these. Tick each one to confirm it."),
    table,
    assignments.length > TICKED_ONE_BY_ONE
      ? button("Confirm all that are shown", confirmShown)
      : "",
  ];
}

export function amendScreen(session) {
  const { pair, options } = session;
  const confirmed = new Set();
  let suppressed = [];

  function swap() {
    [pair.old, pair.new] = [pair.new, pair.old];
    session.redraw("amend");
  }

  const workspace = new Workspace({
    session,
    doing: "Comparing",
    form: [
      moreOptions(options, "category", "encoding", "spelling"),
      card(
        "The two files",
        html(
          "div",
          { class: "pair" },
          slot(session, "old", "Old: what the Bureau has recorded"),
          button("Swap", swap),
          slot(session, "new", "New: your edited copy"),
        ),
        optionFields(options, "sent", "no_suppress"),
      ),
    ],
    order() {
      if (!(pair.old && pair.new))
        return `Drop the ${pair.old ? "new" : "old"} file to see what has changed.`;
      return { job: "amend", files: { old: pair.old.id, new: pair.new.id }, options };
    },
    obstacle() {
      const left = suppressed.length - confirmed.size;
      return left
        ? `Confirm ${plural("{count} suppression", "{count} suppressions", left)} first.`
        : "";
    },
    draw(view) {
      confirmed.clear();
      suppressed = view.suppressions;
      const list = (action, assignments, content) =>
        assignments.length
          ? card(`${digits(assignments.length)} ${action}`, content(assignments))
          : "";
      return [
        linesCard("Before you send", view.notes),
        findingsCard(view),
        list("SUPPRESS", suppressed, (all) =>
          suppressions(all, confirmed, () => workspace.showSaves()),
        ),
        list("MODIFY", view.modifications, modifications),
        list("ADD", view.additions, (all) => longTable(HEADINGS, all, cellsOf)),
      ];
    },
  });
  return workspace;
}
