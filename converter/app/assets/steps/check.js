// A file of notices: its review, and all that can be done with it.

import { fill, html } from "../../review/dom.js";
import { showReview } from "../../review/review.js";
import { digits, message, plural } from "../../review/wording.js";
import { save } from "../activity.js";
import { originOf } from "../opening.js";
import { moreOptions } from "../options.js";
import { commandFold, lineList, tile, verdict } from "../results.js";
import { askForRegister } from "../screens/new-register.js";
import { basemap, labels } from "../server.js";
import { Work } from "../work.js";

const LOST_NAMED = 10;

function verdicts({ source }, view) {
  const { valid, warnings, errors, errorsBefore, lost, lostFrom, counts } = view;
  const trend =
    errorsBefore > 0 &&
    message("Errors: {before} in the file before, {now} in this one.", {
      before: digits(errorsBefore),
      now: digits(errors),
    });
  let banner = verdict("good", message("Valid"), counts, trend);
  if (!valid) banner = verdict("bad", message("Not valid, so do not send it yet"), counts, trend);
  else if (warnings || lost.length)
    banner = verdict("warning", message("Valid, but check the warnings"), counts, trend);
  const lacking =
    lost.length > 0 &&
    verdict(
      "warning",
      plural(
        "{count} notice of {file} is not in this file",
        "{count} notices of {file} are not in this file",
        lost.length,
        { file: lostFrom },
      ),
      lineList(lost.slice(0, LOST_NAMED)),
    );
  const astray =
    source.isOfARegister &&
    source.registers.length !== 1 &&
    verdict(
      "warning",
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

/** The main one is that which is right for sure, if any is. */
function waysToSend(work, { valid, heldBy }) {
  const { source, register } = work;
  const send = (files) => () => work.turnTo("send", files);
  if (register)
    return tile(message("Send your edits"), message("Through the register"), send(), valid);
  if (source.isOfARegister) return null;
  if (heldBy) {
    const hint = message("Through the register “{register}”", { register: heldBy });
    return tile(message("Send what changed"), hint, send(), valid);
  }
  const origin = originOf(work);
  const mayBeAnEdit = origin ? origin.isValid : source.sources.length > 0 && source.onlyAdds;
  const whole = source.onlyAdds
    ? message("If the Bureau has none of it")
    : message("Through the register");
  return [
    origin &&
      tile(
        message("Send what changed"),
        message("If the Bureau has {file}", { file: origin.name }),
        send({ old: origin }),
        valid && mayBeAnEdit,
      ),
    valid && tile(message("Send the whole file"), whole, send(), !mayBeAnEdit),
  ];
}

function actions(stage, view) {
  const { valid } = view;
  const { work } = stage;
  const { source } = work;
  const exporting = (what) => () => save(stage.request("export", { save: what }));
  const turning = (flow) => () => work.turnTo(flow);
  const alone = (flow) => () => Work.begin(flow, { source }, { answers: work.answers });
  const isPlain = !source.isOfARegister;
  return [
    waysToSend(work, view),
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
    (source.hasGaps || source.isUnderArticle4) &&
      tile(labels.complete, message("From answers and terrain"), turning("complete")),
    source.mayMigrate &&
      tile(labels.migrate, message("From T11-T14 to G11-G14"), turning("migrate")),
    isPlain &&
      valid &&
      tile(message("Save as XML"), message("Nothing is changed"), exporting("xml")),
    isPlain &&
      valid &&
      tile(message("Save as text"), message("Nothing is changed"), exporting("txt")),
    isPlain && tile(labels.amend, message("To send only what changed"), alone("compare")),
    isPlain && tile(message("Join"), message("With other files"), alone("join")),
    tile(message("Review page"), message("For the person who signs"), exporting("review")),
    isPlain &&
      source.onlyAdds &&
      !source.isSample &&
      tile(labels["register create"], message("If the Bureau has recorded these"), () =>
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
    request: () => stage.request("check"),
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
