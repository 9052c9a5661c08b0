// Enters files that were sent without the register, each with its own date.

import { button, fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { notifications, whileBlocked } from "../activity.js";
import { card, radios } from "../controls.js";
import { lineList } from "../results.js";
import { go } from "../router.js";
import { labels } from "../server.js";
import { WarningList } from "./warnings.js";

function draw(stage) {
  const { register, sending } = stage.work;
  const outcome = html("div", {});
  const warnings = new WarningList(() => stage.say(""));
  const request = (more) =>
    stage.request("enter", { register, recorded: sending.recorded === "yes", ...more });
  const question = radios(
    message("Has the Bureau recorded these notices?"),
    [
      ["yes", message("Yes, they are recorded")],
      ["no", message("No, they are still pending")],
    ],
    sending.recorded,
    (answer) => (sending.recorded = answer),
  );
  const live = stage.live({
    doing: message("Reading…"),
    request,
    draw(view) {
      warnings.show(view);
      fill(outcome, view.lines.length > 0 && card("", lineList(view.lines)));
    },
  });

  function obstacle({ valid, count }) {
    if (!valid || !count) return message("There is nothing to enter.");
    return sending.recorded ? warnings.obstacle : message("Answer each question first.");
  }

  async function enter() {
    if (!(await stage.isClear(obstacle))) return warnings.pointToOpen();
    const confirmed = request({ revision: live.view.revision, accept: warnings.accepted });
    const done = await whileBlocked(message("Saving…"), (perform) => perform(confirmed), {
      mayCancel: false,
    });
    if (!done?.valid) return live.refresh({ anew: true });
    stage.work.done = {};
    stage.work.keep();
    go(["register", register]);
    notifications.mention(message("The register is up to date."));
  }

  const main = button(message("Enter in the register"), enter, "primary");
  return [card("", question), warnings.element, outcome, stage.bar(main)];
}

export const historyStep = { name: "history", title: labels["register enter"], draw };
