// A file of notices: its findings and stations, and all that can be done with it.

import { causeDetails } from "../../review/causes.js";
import { button, fill, html } from "../../review/dom.js";
import { headerTable } from "../../review/review.js";
import { digits, message, plural } from "../../review/wording.js";
import { save } from "../activity.js";
import { originOf } from "../opening.js";
import { moreOptions } from "../options.js";
import { commandFold, lineList, tile, verdict } from "../results.js";
import { askForRegister } from "../screens/new-register.js";
import { labels } from "../server.js";
import { FileChanges } from "../stations/changes.js";
import { StationList } from "../stations/list.js";
import { fixButton } from "../stations/station.js";
import { Work } from "../work.js";

function verdicts({ source }, view) {
  const { valid, warnings, errors, errorsBefore, lost, lostTotal, lostFrom, counts } = view;
  const trend =
    errorsBefore > 0 &&
    message("Errors: {before} in the file before, {now} in this one.", {
      before: digits(errorsBefore),
      now: digits(errors),
    });
  const remedy =
    !view.canFixInExcel &&
    message("Excel cannot fix this. Correct the file itself as the error says, and drop it again.");
  let banner = verdict("good", message("Valid"), counts, trend);
  if (!valid)
    banner = verdict("bad", message("Not valid, so do not send it yet"), counts, trend, remedy);
  else if (warnings || lost.length)
    banner = verdict("warning", message("Valid, but check the warnings"), counts, trend);
  const missing =
    lost.length > 0 &&
    verdict(
      "warning",
      plural(
        "{count} notice of {file} is not in this file",
        "{count} notices of {file} are not in this file",
        lostTotal,
        { file: lostFrom },
      ),
      lineList(lost),
    );
  const unknownRegister =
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
  return [banner, missing, unknownRegister];
}

/** A way is the main one only if it is certainly right. */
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
    valid && tile(message("Send the whole file"), whole, send()),
  ];
}

/** Converting comes first. A register's workbook is never converted, since it is not a filing. */
function waysToSave(stage, { valid, canFixInExcel }) {
  const saving = (what) => () => save(stage.request("export", { save: what }));
  const { source, edits } = stage.work;
  if (!valid) {
    const hint = message("Fix the red cells, then drop it here");
    return canFixInExcel && tile(message("Fix in Excel"), hint, saving("workbook"), true);
  }
  const same = edits?.steps.length ? message("With your changes") : message("The same notices");
  const mayBeAnEdit = stage.work.register || source.sources.length > 0;
  return [
    !source.isOfARegister && [
      tile(message("Save as XML"), same, saving("xml"), !mayBeAnEdit || Boolean(edits)),
      tile(message("Save as text"), same, saving("txt")),
    ],
    tile(message("Save as Excel"), message("To edit, then drop it here"), saving("workbook")),
  ];
}

function otherWays(stage) {
  const { work } = stage;
  const { source } = work;
  const link = (words, act) => button(words, act, "link");
  const alone = (flow) => () => Work.begin(flow, { source }, { answers: work.answers });
  const isPlain = !source.isOfARegister;
  return [
    link(message("Review page"), () => save(stage.request("export", { save: "review" }))),
    isPlain && [link(labels.amend, alone("compare")), link(message("Join"), alone("join"))],
  ];
}

function actions(stage, view) {
  const { work } = stage;
  const { source } = work;
  const turning = (flow) => () => work.turnTo(flow);
  return [
    waysToSave(stage, view),
    waysToSend(work, view),
    (source.hasGaps || source.isUnderArticle4) &&
      tile(labels.complete, message("From answers and terrain"), turning("complete")),
    source.mayMigrate &&
      tile(labels.migrate, message("From T11-T14 to G11-G14"), turning("migrate")),
    !source.isOfARegister &&
      source.onlyAdds &&
      !source.isSample &&
      view.notices > 0 &&
      tile(labels["register create"], message("If the Bureau has recorded these"), () =>
        askForRegister(work),
      ),
  ];
}

function draw(stage) {
  const { work } = stage;
  const [top, command] = [html("div", {}), html("div", {})];
  const findings = html("div", { class: "card review findings" });
  const header = html("div", { class: "card review" });
  const changes = new FileChanges(stage);
  const subject = { name: work.id, request: (job, more) => stage.request(job, more), changes };
  const list = new StationList(stage.screen, subject, {
    title: message("Stations"),
    before: { findings: [message("Findings"), () => findings] },
    after: { header: [message("Header"), () => header] },
  });

  function causeOf(cause) {
    const linkTo = (number) => {
      const { name } = cause.findings.find(({ notice }) => notice === number);
      return button(name, () => list.open({ number }), "link");
    };
    // The user has never seen the cells of an edited copy.
    if (work.source.commands) for (const finding of cause.findings) finding.place = "";
    return causeDetails(cause, { linkTo, wayToFix: (one) => fixButton(subject, cause, one) });
  }

  stage.live({
    doing: message("Checking…"),
    request: () => stage.request("check"),
    draw(view) {
      const { causes, errors, warnings } = view;
      const tiles = html("div", { class: "tiles unprinted" }, actions(stage, view));
      fill(top, verdicts(work, view), changes.element, tiles);
      fill(command, commandFold([...(work.source.commands ?? []), view.command]));
      fill(findings, causes.length ? causes.map(causeOf) : message("None."));
      fill(header, headerTable(view.header));
      list.tabs.count(
        "findings",
        causes.reduce((sum, { count }) => sum + count, 0),
      );
      if (list.tabs.shown) list.reload();
      else list.start(errors + warnings ? "findings" : "rows");
      list.tabs.element.hidden = false;
    },
  });
  list.tabs.element.hidden = true;
  const options = moreOptions(work.answers.options, ["category", "encoding"]);
  const folds = html("div", { class: "folds unprinted" }, otherWays(stage), options, command);
  return [top, folds, list.tabs.element];
}

export const checkStep = { name: "check", title: labels.validate, draw };
