// Compares a register with the Bureau's records, and enters what they show.

import { assignmentsTable, changeParts, valuesTable } from "../../review/changes.js";
import { button, fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { notifications, whileBlocked } from "../activity.js";
import { card, checkbox, field } from "../controls.js";
import { inReview, verdict } from "../results.js";
import { go } from "../router.js";
import { labels } from "../server.js";
import { WarningList } from "./warnings.js";

function differenceParts(differences) {
  const having = (action) => differences.filter((one) => one.action === action);
  return changeParts({
    suppressions: having("SUPPRESS"),
    withdrawals: [],
    modifications: having("MODIFY"),
    additions: having("ADD"),
  });
}

function banner({ valid, recorded, differences, leftAlone, pending, causes }) {
  if (!valid) return verdict("bad", message("These records cannot be compared with the register"));
  const differing = differences.length + leftAlone.length;
  return verdict(
    differing || causes.length ? "warning" : "good",
    plural(
      "The Bureau has recorded {count} pending notice",
      "The Bureau has recorded {count} pending notices",
      recorded.length,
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
    forgotten.length,
  );
  return card(
    message("What would bring the register to the Bureau's side"),
    inReview(differenceParts(differences)),
    forgotten.length > 0 && [html("p", {}, givenUp), inReview(assignmentsTable(forgotten))],
    adoption,
  );
}

function leftAloneCard({ leftAlone }) {
  const why = message(
    "These differ too, but have a pending notice. Enter its outcome, and compare again.",
  );
  const changed = leftAlone.filter(({ values }) => values.length);
  const others = leftAlone.filter(({ values }) => !values.length);
  return card(
    message("Left as they are"),
    html("p", { class: "hint" }, why),
    changed.length > 0 && inReview(valuesTable(changed)),
    others.length > 0 && inReview(assignmentsTable(others)),
  );
}

const mayAdopt = ({ differences, forgotten }) => differences.length + forgotten.length > 0;

function draw(stage) {
  const { register } = stage.work;
  const outcome = html("div", {});
  const warnings = new WarningList(() => stage.say(""));
  let adopt = false;
  const adoption = field(
    labels.adopt,
    checkbox(adopt, (isChecked) => (adopt = isChecked)),
    message(
      "The register then changes as listed. Otherwise it notes the differences. Nothing is sent.",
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
        recorded.length > 0 &&
          card(message("Recorded as they were sent"), inReview(assignmentsTable(recorded))),
        mayAdopt(view) && adoptionCard(view, adoption),
        leftAlone.length > 0 && leftAloneCard(view),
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
    const done = await whileBlocked(message("Saving…"), (perform) => perform(request), {
      mayCancel: false,
    });
    if (!done?.valid) return live.refresh({ anew: true });
    const left = done.leftAlone.length;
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

  return [outcome, stage.bar(button(message("Enter in the register"), enter, "primary"))];
}

export const reconcileStep = { name: "reconcile", title: message("The differences"), draw };
