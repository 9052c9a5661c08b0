// The last step of every job: a submission or a plain file. What is saved is what is shown.

import { button, fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { save, saveFile } from "../activity.js";
import { card } from "../controls.js";
import { commandFold, tile, verdict } from "../results.js";
import { go } from "../router.js";
import { basemap, labels } from "../server.js";
import { Work } from "../work.js";
import { destinationNote, destinationText, setPlain } from "./destination.js";
import { sendingForm } from "./sending-form.js";
import { bannerOf, contentsOf } from "./submission.js";
import { WarningList } from "./warnings.js";

const EXTRAS = {
  review: [message("Review page"), message("For the person who signs")],
  updated: [labels.apply, message("The old file with these changes")],
  workbook: [message("Workbook"), message("All of the notices, for Excel")],
  ledger: [message("Ledger"), message("Every value filled or changed, and why")],
  profile: [message("Profile"), message("Your answers, as a file")],
  map: [message("Mapping"), message("Your choice of columns, as a file")],
};

/** The way to the next of several workbooks that were dropped together, if one is waiting. */
function nextTile({ register, queue: [source, ...queue] }) {
  const begin = () =>
    Work.begin("send", { source }, { register: source.registers[0] ?? register, queue });
  return source && tile(message("Go on with the next workbook"), source.name, begin, true);
}

/** Once it is in a register, the same step would only find that nothing is left to send. */
function drawEntered({ work }) {
  const { register, done } = work;
  const again = () => save({ job: "give", register, save: "submission", submission: done.number });
  const review = () => saveFile(done.review);
  const banner = done.number
    ? verdict(
        "good",
        message("Submission {number} is saved and entered in the register", {
          number: done.number,
        }),
        message(
          "Send {name} to the Bureau. Its notices are pending until you enter the Bureau's answer.",
          { name: done.name },
        ),
      )
    : verdict(
        "good",
        message("The register has kept your changes"),
        message("There is nothing to send."),
      );
  const ways = [
    nextTile(work),
    tile(
      message("Go to the register"),
      message("See what is pending"),
      () => go(["register", register]),
      !work.queue.length,
    ),
    done.number && tile(...EXTRAS.review, review),
    done.number && tile(message("Save it again"), done.name, again),
  ];
  return [banner, html("div", { class: "tiles" }, ways)];
}

const needsRegister = ({ valid, destination }) =>
  destination?.isMisdirected || (valid && destination?.question === "register");

function mainLabel(view) {
  const { valid, destination, hasEffect, review } = view;
  if (needsRegister(view)) return message("Choose a register");
  if (!valid) return message("Mend in Excel");
  if (!destination) return message("Save the file");
  return hasEffect && !review ? message("Enter in the register") : message("Save the submission");
}

function draw(stage) {
  const { work } = stage;
  if (work.done?.isEntered) return drawEntered(stage);
  work.sending.plain ??= Boolean(stage.flow.isPlain);
  const banner = html("div", { "aria-live": "polite" });
  const [note, contents, extras] = [html("div", {}), html("div", {}), html("div", {})];
  const warnings = new WarningList(() => sayWhatIsLeft());
  const form = sendingForm(stage);
  const main = button(
    mainLabel({ valid: true, destination: !work.sending.plain }),
    saveMain,
    "primary",
  );
  const request = (job, more) =>
    stage.request(job, { register: work.register, sending: form.values(), ...more });
  const live = stage.live({
    doing: message("Preparing…"),
    request: () => (form.isReadable() ? request("prepare") : showUnreadable()),
    extra: basemap,
    draw(view, outlines) {
      fill(banner, bannerOf(view, form.values().sent));
      fill(note, destinationNote(stage, view), !view.hasEffect && nextTile(work));
      warnings.show(view, waysToFix(view));
      fill(contents, contentsOf(view, outlines));
      form.show(view);
      const hasToml = view.extras.some((name) => ["profile", "map"].includes(name));
      const hint = hasToml ? message("Save the .toml files that it names, too.") : "";
      const others = view.extras.map((name) => tile(...EXTRAS[name], () => saveExtra(name)));
      const plain =
        view.destination &&
        !work.source.isOfARegister &&
        button(
          message("Only save a file, without a register"),
          () => setPlain(stage, true),
          "link",
        );
      const heading = html("h2", {}, message("Also save"));
      fill(extras, heading, others, plain, commandFold(view.commands, hint));
      fill(main, mainLabel(view));
      sayWhatIsLeft();
    },
  });

  /** Gives null, since nothing can be asked for. */
  function showUnreadable() {
    fill(banner, verdict("bad", message("Not ready to send"), message("Give a whole date.")));
    main.classList.add("waiting");
    stage.say(message("Mend the marked field first."));
    return null;
  }

  function waysToFix({ valid, causes }) {
    const mayFill = !valid && !stage.flow.make && causes.some(({ code }) => code === "missing");
    return (
      mayFill &&
      html(
        "p",
        {},
        button(labels.complete, () => work.turnTo("complete")),
      )
    );
  }

  function obstacle({ valid, destination, hasEffect }) {
    if (!valid || destination?.question === "register") return "";
    if (destination?.question) return message("Answer the question above first.");
    return hasEffect ? warnings.obstacle : message("There is nothing to send.");
  }

  function sayWhatIsLeft() {
    const { view } = live;
    if (!view) return;
    const { valid, destination } = view;
    main.classList.toggle("waiting", Boolean(obstacle(view)));
    const remedy =
      !destination?.isMisdirected && message("Mend the red cells, then drop the workbook here.");
    if (valid && destination?.question === "register")
      stage.say(message("None of your registers has these stations yet."));
    else stage.say(obstacle(view) || (valid ? destinationText(view) : remedy));
  }

  const saving = (what) =>
    request("save", { save: what, signature: live.view.signature, accept: warnings.accepted });

  async function saveExtra(name) {
    if (!(await stage.isClear(() => ""))) return;
    const saved = await save(saving(name));
    if (!saved) return stage.screen.refresh();
    if (!saved.draft) return;
    const { recorded } = stage.request("prepare").files;
    work.draft = { id: saved.draft, recorded: work.files.recorded ?? (recorded && work.source) };
    work.keep();
  }

  async function saveMain() {
    if (!(await stage.isClear(obstacle))) return warnings.pointToOpen();
    const { valid, destination, name } = live.view;
    if (needsRegister(live.view)) return form.pointToRegisters();
    if (!valid) return saveExtra("workbook");
    const saved = await save(saving("output"), { mayCancel: false });
    if (!saved) return stage.screen.refresh();
    work.done = {
      isEntered: Boolean(destination),
      number: saved.number,
      review: saved.review,
      name,
    };
    if (!destination) return work.keep();
    work.register = saved.register;
    stage.redraw();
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
