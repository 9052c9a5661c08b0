// Compares a register with the Bureau's records, and enters what they show.

import { assignmentName, valuesTable } from "../../review/changes.js";
import { button, cutShort, fill, growingTable, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { enterBlocked, notifications, oneAtATime } from "../activity.js";
import { card, checkbox, field } from "../controls.js";
import { inReview, verdict } from "../results.js";
import { go } from "../router.js";
import { labels } from "../server.js";
import { WarningList } from "./warnings.js";

const DIFFERENCES = {
  ADD: message("Only the Bureau has it"),
  SUPPRESS: message("Only the register has it"),
  MODIFY: message("Its values differ"),
};

/** `heading` and `kindOf` give the first column. */
function filingsTable({ first, total }, heading = message("Action"), kindOf = (one) => one.action) {
  const cellsOf = (one) => [kindOf(one), assignmentName(one)];
  const changed = first.filter(({ values }) => values.length);
  const sides = [message("In the register"), message("At the Bureau")];
  return inReview(
    growingTable([heading, message("Assignment")], first, cellsOf),
    cutShort(first, total),
    changed.length > 0 && [html("h3", {}, message("Values")), valuesTable(changed, { sides })],
  );
}

const differencesTable = (list) =>
  filingsTable(list, message("Difference"), ({ action }) => DIFFERENCES[action]);

function banner({ valid, recorded, differences, leftAlone, pending, causes }) {
  if (!valid) return verdict("bad", message("These records cannot be compared with the register"));
  const differing = differences.total + leftAlone.total;
  return verdict(
    differing || causes.length ? "warning" : "good",
    plural(
      "The Bureau has recorded {count} pending notice",
      "The Bureau has recorded {count} pending notices",
      recorded.total,
    ),
    plural("{count} notice is still pending.", "{count} notices are still pending.", pending),
    differing > 0 &&
      plural("{count} other assignment differs.", "{count} other assignments differ.", differing),
  );
}

function adoptionCard({ differences, forgotten }, adoption) {
  const givenUp = plural(
    "{count} returned notice is given up, and nothing is sent for it:",
    "{count} returned notices are given up, and nothing is sent for them:",
    forgotten.total,
  );
  return card(
    message("Differences that the register can take from the Bureau"),
    differences.total > 0 && differencesTable(differences),
    forgotten.total > 0 && [html("p", {}, givenUp), filingsTable(forgotten)],
    adoption,
  );
}

function leftAloneCard({ leftAlone }) {
  const why = message(
    "These differ too, but have a pending notice. Enter its outcome, and compare again.",
  );
  const hint = html("p", { class: "hint" }, why);
  return card(message("Left as they are"), hint, differencesTable(leftAlone));
}

const mayAdopt = ({ differences, forgotten }) => differences.total + forgotten.total > 0;

function draw(stage) {
  const { register } = stage.work;
  const outcome = html("div", {});
  const warnings = new WarningList(() => stage.say(""));
  let adopt = false;
  const adoption = field(
    labels.adopt,
    checkbox(adopt, (isChecked) => (adopt = isChecked)),
    message(
      "With this tick, the register takes the Bureau's values. Without it, the register only lists the differences. Nothing is sent.",
    ),
  );
  const live = stage.live({
    doing: message("Comparing…"),
    request: () => stage.request("reconcile", { register }),
    draw(view) {
      const { recorded, leftAlone } = view;
      warnings.show(view);
      fill(
        outcome,
        banner(view),
        warnings.element,
        recorded.total > 0 && card(message("Recorded as they were sent"), filingsTable(recorded)),
        mayAdopt(view) && adoptionCard(view, adoption),
        leftAlone.total > 0 && leftAloneCard(view),
      );
    },
  });

  function obstacle(view) {
    return view.valid ? warnings.obstacle : message("There is nothing to enter.");
  }

  async function enter() {
    if (!(await stage.isClear(obstacle))) return warnings.pointToOpen();
    const { revision } = live.view;
    const request = stage.request("reconcile", {
      register,
      adopt,
      revision,
      accept: warnings.accepted,
    });
    const done = await enterBlocked(request);
    if (!done?.valid) return live.refresh({ anew: true });
    const left = done.leftAlone.total;
    stage.work.done = {};
    stage.work.keep();
    go(["register", register]);
    const stillDiffering = plural(
      "Entered. {count} assignment still differs from the Bureau's records.",
      "Entered. {count} assignments still differ from the Bureau's records.",
      left,
    );
    notifications.mention(left ? stillDiffering : message("The register is up to date."));
  }

  return [
    outcome,
    stage.bar(button(message("Enter in the register"), oneAtATime(enter), "primary")),
  ];
}

export const reconcileStep = { name: "reconcile", title: message("The differences"), draw };
