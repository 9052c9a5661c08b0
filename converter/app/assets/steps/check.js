// A file of notices: its review, and all that can be done with it.

import { assignmentName } from "../../review/changes.js";
import { fill, html } from "../../review/dom.js";
import { showReview } from "../../review/review.js";
import { digits, message, plural } from "../../review/wording.js";
import { save } from "../activity.js";
import { isMadeFrom } from "../opening.js";
import { moreOptions } from "../options.js";
import { commandFold, lineList, tile, verdict } from "../results.js";
import { askForRegister } from "../screens/new-register.js";
import { basemap, labels } from "../server.js";
import { Work } from "../work.js";

const LOST_NAMED = 10;

function verdicts({ source, files: { earlier } }, view) {
  const { valid, warnings, errors, errorsBefore, lost, counts } = view;
  const trend =
    errorsBefore > 0 &&
    message("Errors: {before} in the file before, {now} in this one.", {
      before: digits(errorsBefore),
      now: digits(errors),
    });
  let banner = verdict("good", message("Valid"), counts, trend);
  if (!valid) banner = verdict("bad", message("Not valid, so do not send it yet"), counts, trend);
  else if (warnings || lost.length)
    banner = verdict("doubt", message("Valid, but look at the doubts"), counts, trend);
  const lacking =
    lost.length > 0 &&
    verdict(
      "doubt",
      plural(
        "{count} notice of {file} is not in this file",
        "{count} notices of {file} are not in this file",
        lost.length,
        { file: earlier.name },
      ),
      lineList(lost.slice(0, LOST_NAMED).map(assignmentName)),
    );
  const astray =
    source.isOfARegister &&
    source.registers.length !== 1 &&
    verdict(
      "doubt",
      message("This workbook came from a register"),
      source.registers.length
        ? message(
            "Several of your registers are copies of that one. Open the right one, and drop the workbook there.",
          )
        : message(
            "The app does not know that register. Double-click its file, and drop the workbook again.",
          ),
    );
  return [banner, lacking, astray];
}

function actions(stage, { valid, errorsBefore }) {
  const { work } = stage;
  const { source, earlier } = work.files;
  const exporting = (what) => () => save(stage.order("export", { save: what }));
  const origin = earlier?.onlyAdds && isMadeFrom(source, earlier) && earlier;
  const isEdit = Boolean(valid && origin && !errorsBefore);
  const alone = (flow) => () => Work.begin(flow, { source }, { answers: work.answers });
  return [
    origin &&
      tile(
        message("Send what changed"),
        message("If the Bureau has {file}", { file: origin.name }),
        () => work.turnTo("send", { old: origin }),
        isEdit,
      ),
    valid &&
      tile(
        message("Send the whole file"),
        message("As text or XML"),
        () => work.turnTo("send"),
        !isEdit,
      ),
    valid
      ? tile(
          message("Edit in Excel"),
          message("Then drop the workbook here"),
          exporting("workbook"),
        )
      : tile(
          message("Mend in Excel"),
          message("Mend the red cells, then drop it here"),
          exporting("workbook"),
          true,
        ),
    source.hasGaps &&
      tile(labels.complete, message("From answers and terrain"), () => work.turnTo("complete")),
    source.mayMigrate &&
      tile(labels.migrate, message("From T11-T14 to G11-G14"), () => work.turnTo("migrate")),
    tile(labels.amend, message("With an older or newer file"), alone("compare")),
    tile(message("Join"), message("With other files"), alone("join")),
    tile(message("Review page"), message("For the person who signs"), exporting("review")),
    source.onlyAdds &&
      !source.isSample &&
      !source.isOfARegister &&
      tile(message("Start a register"), message("If the Bureau has recorded these"), () =>
        askForRegister(work),
      ),
  ];
}

function draw(stage) {
  const { work } = stage;
  const [top, command] = [html("div", {}), html("div", {})];
  const review = html("div", { class: "card", hidden: "" });
  stage.live({
    doing: message("Checking…"),
    order: () => stage.order("check"),
    extra: basemap,
    draw(view, outlines) {
      fill(
        top,
        verdicts(work, view),
        html("div", { class: "tiles unprinted" }, actions(stage, view)),
      );
      fill(command, commandFold([view.command]));
      const parts = ["findings", "sites", "notices", "summary", "bands", "patterns"];
      showReview(review, view.review, outlines, { parts });
      review.hidden = false;
    },
  });
  // The review's own filters are no answers.
  review.addEventListener("change", (event) => event.stopPropagation());
  const folds = [moreOptions(work.answers.options, ["category", "encoding"]), command];
  return [top, html("div", { class: "folds unprinted" }, folds), review];
}

export const checkStep = { name: "check", title: labels.validate, draw };
