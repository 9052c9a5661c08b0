// The last step of every job: a submission or a plain file. What is saved is what is shown.

import { button, fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { oneAtATime, save } from "../activity.js";
import { card } from "../controls.js";
import { commandFold, tile, verdict } from "../results.js";
import { basemap, labels } from "../server.js";
import { destinationNote, destinationText, setPlain } from "./destination.js";
import { drawEntered, nextTile, REVIEW_PAGE } from "./entered.js";
import { remedyOf, repairLines } from "./remedies.js";
import { sendingForm } from "./sending-form.js";
import { bannerOf, contentsOf } from "./submission.js";
import { WarningList } from "./warnings.js";

const EXTRAS = {
  review: REVIEW_PAGE,
  updated: [labels.apply, message("The old file with these changes")],
  workbook: [message("Workbook"), message("All of the notices, for Excel")],
  ledger: [message("Ledger"), message("Every value filled or changed, and why")],
  profile: [message("Profile"), message("Your answers, as a file")],
  map: [message("Mapping"), message("Your choice of columns, as a file")],
};

function saveLabel({ destination, hasEffect, review }) {
  if (!destination) return message("Save the file");
  return hasEffect && !review ? message("Enter in the register") : message("Save the submission");
}

function draw(stage) {
  const { work } = stage;
  if (work.receipt) return drawEntered(stage);
  work.sending.plain ??= Boolean(stage.flow.isPlain);
  const banner = html("div", { "aria-live": "polite" });
  const [note, contents, extras] = [html("div", {}), html("div", {}), html("div", {})];
  const warnings = new WarningList(sayWhatIsLeft);
  const form = sendingForm(stage);
  const main = button(saveLabel({ destination: !work.sending.plain }), oneAtATime(goOn), "primary");
  const request = (job, more) =>
    stage.request(job, { register: work.register, sending: form.values(), ...more });
  const live = stage.live({
    doing: message("Preparing…"),
    request: () => (form.isReadable() ? request("prepare") : showUnreadable()),
    extra: basemap,
    draw(view, outlines) {
      fill(banner, bannerOf(view, form.values().sent));
      fill(note, destinationNote(stage, view), !view.hasEffect && nextTile(work));
      warnings.show(view.hasEffect ? view : { ...view, toAccept: [] }, waysToFix(view));
      fill(contents, contentsOf(view, outlines));
      form.show(view);
      fill(extras, extrasOf(view));
      fill(main, mainOf(view).label);
      sayWhatIsLeft();
    },
  });

  /** Returns null, since nothing can be asked for. */
  function showUnreadable() {
    fill(banner, verdict("bad", message("Not ready to send"), message("Give a complete date.")));
    main.classList.add("waiting");
    stage.say(message("Correct the marked field first."));
    return null;
  }

  function extrasOf({ extras: names, destination, commands }) {
    const hasToml = names.some((name) => ["profile", "map"].includes(name));
    const hint = hasToml ? message("Save the .toml files that it names, too.") : "";
    const plain = () => setPlain(stage, true);
    return [
      names.length > 0 && html("h2", {}, message("Also save")),
      names.map((name) => tile(...EXTRAS[name], () => saveExtra(name))),
      destination &&
        !work.source.isOfARegister &&
        button(message("Only save a file, without a register"), plain, "link"),
      commandFold([...(work.source.commands ?? []), ...commands], hint),
    ];
  }

  function waysToFix(view) {
    if (view.valid) return repairLines(stage, view);
    const mayFill = !stage.flow.make && view.causes.some(({ code }) => code === "missing");
    const fillGaps = button(labels.complete, () => work.turnTo("complete"));
    return mayFill && view.remedy === "excel" && html("p", {}, fillGaps);
  }

  /** The main button's `label` and `action`, and the `hint` beside it. */
  function mainOf(view) {
    const { pointToRegisters } = form;
    const saveWorkbook = () => saveExtra("workbook");
    if (!view.valid) return remedyOf(stage, view, { saveWorkbook, pointToRegisters });
    if (view.destination?.question !== "register")
      return { label: saveLabel(view), hint: destinationText(view), action: saveOutput };
    const hint = message("None of your registers has these stations yet.");
    return { label: message("Choose a register"), hint, action: pointToRegisters };
  }

  function obstacle({ valid, destination, hasEffect }) {
    if (!valid || destination?.question === "register") return "";
    if (destination?.question) return message("Answer the question above first.");
    return hasEffect ? warnings.obstacle : message("There is nothing to send.");
  }

  function sayWhatIsLeft() {
    const { view } = live;
    if (!view) return;
    main.classList.toggle("waiting", Boolean(obstacle(view)));
    stage.say(obstacle(view) || mainOf(view).hint);
  }

  const saving = (what) =>
    request("save", { save: what, signature: live.view.signature, accept: warnings.accepted });

  async function saveExtra(name) {
    if (!(await stage.isClear(() => ""))) return;
    const saved = await save(saving(name));
    if (!saved) return stage.screen.refresh();
    if (saved.draft) Object.assign(work, { draft: { id: saved.draft } }).keep();
  }

  async function goOn() {
    if (await stage.isClear(obstacle)) await mainOf(live.view).action();
    else warnings.pointToOpen();
  }

  async function saveOutput() {
    // The receipt is kept first, since the reply may never come.
    const { receipt } = live.view;
    Object.assign(work, { receipt }).keep();
    const saved = await save(saving("output"), { mayCancel: false });
    if (saved) work.done = {};
    if (receipt) Object.assign(receipt, { isSaved: Boolean(saved), review: saved?.review });
    work.keep();
    if (stage.screen.signal.aborted) return;
    if (receipt) stage.redraw();
    else if (!saved) stage.screen.refresh();
  }

  const side = card(
    work.sending.plain ? message("The file") : message("The submission"),
    form.element,
    html("div", { class: "extras" }, extras),
  );
  side.classList.add("side", "unprinted");
  return [
    banner,
    note,
    html("div", { class: "beside" }, html("div", {}, warnings.element, contents), side),
    stage.bar(main),
  ];
}

export const lastStep = { name: "send", title: message("Check and save"), draw };
