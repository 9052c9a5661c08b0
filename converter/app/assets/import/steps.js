// The flow that makes notices of a table.

import { listing, message } from "../../review/wording.js";
import { companion } from "../options.js";
import { labels } from "../server.js";
import { lastStep } from "../steps/last.js";
import { questionsStep } from "../steps/questions.js";
import { MapForm } from "./map-form.js";

function draw(stage) {
  const { answers } = stage.work;
  const form = new MapForm();
  stage.live({
    doing: message("Reading…"),
    order() {
      answers.map = form.map ?? answers.map;
      stage.work.save();
      return stage.order("table");
    },
    draw(view) {
      form.show(view);
      answers.map = form.map;
      stage.say(view.obstacle);
    },
  });
  const obstacle = (view) => {
    const keys = form.lackingUnits;
    return keys.length
      ? message("First choose the unit of {keys}.", { keys: listing(keys) })
      : view.obstacle;
  };
  return [companion(stage, "map"), form.tableCard, form.keysCard, stage.onward(obstacle)];
}

export const importFlow = {
  title: labels.import,
  make: "table",
  companions: ["profile", "map"],
  onCompanion(work, kind) {
    if (kind === "map") delete work.answers.map;
  },
  steps: [{ name: "mapping", title: message("The mapping"), draw }, questionsStep, lastStep],
};
