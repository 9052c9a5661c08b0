// Compares a register with the Bureau's records, and enters what they show.

import { assignmentsTable, changeParts } from "../../review/changes.js";
import { button, fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { errands, undisturbed } from "../activity.js";
import { card, checkbox, field } from "../controls.js";
import { causeList, inReview, verdict } from "../results.js";
import { go } from "../router.js";
import { labels } from "../server.js";

function differenceParts(differences) {
  const having = (action) => differences.filter((one) => one.action === action);
  return changeParts({
    suppressions: having("SUPPRESS"),
    withdrawals: [],
    modifications: having("MODIFY"),
    additions: having("ADD"),
  });
}

function banner({ valid, recorded, differences, pending }) {
  if (!valid) return verdict("bad", message("These records cannot be compared with the register"));
  return verdict(
    differences.length ? "doubt" : "good",
    plural(
      "The Bureau has recorded {count} pending notice",
      "The Bureau has recorded {count} pending notices",
      recorded.length,
    ),
    plural("{count} notice is still pending.", "{count} notices are still pending.", pending),
    differences.length > 0 &&
      plural(
        "{count} other assignment differs.",
        "{count} other assignments differ.",
        differences.length,
      ),
  );
}

function draw(stage) {
  const { register } = stage.work;
  const outcome = html("div", {});
  let adopt = false;
  const adoption = field(
    labels.adopt,
    checkbox(adopt, (isChecked) => (adopt = isChecked)),
    message("The register then changes as listed. Nothing is sent."),
  );
  const live = stage.live({
    doing: message("Comparing…"),
    order: () => stage.order("reconcile", { register }),
    draw(view) {
      const { recorded, differences, causes } = view;
      fill(
        outcome,
        banner(view),
        causes.length > 0 && card(message("Findings"), causeList(causes)),
        recorded.length > 0 &&
          card(message("Recorded as they were sent"), inReview(assignmentsTable(recorded))),
        differences.length > 0 &&
          card(
            message("What would bring the register to the Bureau's side"),
            inReview(differenceParts(differences)),
            adoption,
          ),
      );
    },
  });

  async function enter() {
    const obstacle = ({ valid, recorded }) =>
      !(valid && (recorded.length || adopt)) && message("There is nothing to enter.");
    if (!(await stage.isClear(obstacle))) return;
    const order = stage.order("reconcile", { register, adopt, revision: live.view.revision });
    if (!(await undisturbed(message("Saving…"), (perform) => perform(order), { mayCancel: false })))
      return;
    stage.work.done = {};
    stage.work.keep();
    go(["register", register]);
    errands.mention(message("The register is up to date."));
  }

  return [outcome, stage.bar(button(message("Enter in the register"), enter, "primary"))];
}

export const reconcileStep = { name: "reconcile", title: message("The differences"), draw };
