// The last step of every job: what the Bureau will receive. What is saved is what is shown.

import { button, fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { notifications, save, whileBlocked } from "../activity.js";
import { card, fileButton } from "../controls.js";
import { commandFold, tile, verdict } from "../results.js";
import { go } from "../router.js";
import { basemap, labels, upload } from "../server.js";
import { WarningList } from "./warnings.js";
import { sendingForm } from "./sending-form.js";
import { bannerOf, contentsOf } from "./submission.js";

const EXTRAS = {
  review: [message("Review page"), message("For the person who signs")],
  updated: [labels.apply, message("The old file with these changes")],
  workbook: [message("Workbook"), message("All of the notices, for Excel")],
  ledger: [message("Ledger"), message("Every value filled or changed, and why")],
  profile: [message("Profile"), message("Your answers, as a file")],
  map: [message("Mapping"), message("Your choice of columns, as a file")],
};

const destinationOf = ({ name, register }) =>
  register ? message("{name}, entered in the register “{register}”", { name, register }) : name;

/** Once it is in a register, the same step would only find that nothing is left to send. */
function drawEntered({ work }) {
  const { register, done } = work;
  const again = () => save({ job: "give", register, save: "submission", submission: done.number });
  const review = () => save({ job: "save", ticket: done.ticket, save: "review" });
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
    tile(
      message("Go to the register"),
      message("See what is pending"),
      () => go(["register", register]),
      true,
    ),
    done.number && tile(...EXTRAS.review, review),
    done.number && tile(message("Save it again"), done.name, again),
  ];
  return [banner, html("div", { class: "tiles" }, ways)];
}

function draw(stage) {
  const { work } = stage;
  if (work.done?.isEntered) return drawEntered(stage);
  const [banner, contents, extras] = [
    html("div", { "aria-live": "polite" }),
    html("div", {}),
    html("div", {}),
  ];
  const doubts = new WarningList(() => sayWhatIsLeft(), catchUpButton);
  const form = sendingForm(stage);
  const main = button(message("Save the submission"), saveMain, "primary");
  const live = stage.live({
    doing: message("Preparing the submission…"),
    request: () =>
      form.isReadable()
        ? stage.request("prepare", { register: work.register, sending: form.values() })
        : showUnreadable(),
    extra: basemap,
    draw(view, outlines) {
      work.register = view.registerKey; // The app may have found the one that has these notices.
      work.keep();
      fill(banner, bannerOf(view, form.values().sent));
      doubts.show(view, waysToFix(view));
      fill(contents, contentsOf(view, outlines));
      form.show(view);
      const hint =
        view.commands.length > 1 ? message("Save the .toml files that it names, too.") : "";
      const others = view.extras.map((name) => tile(...EXTRAS[name], () => saveExtra(name)));
      fill(extras, html("h2", {}, message("Also save")), others, commandFold(view.commands, hint));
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

  /** The remedy for a doubt about a file that the Bureau has had, and the register has not. */
  function catchUpButton({ toEnter: file }) {
    const enter = async ([chosen]) => {
      const run = async (perform, signal) => {
        const request = stage.request("catch-up", { register: work.register });
        request.files.sent = await upload(chosen, signal);
        return perform(request);
      };
      if (!(await whileBlocked(message("Saving…"), run, { mayCancel: false }))) return;
      notifications.mention(message("{file} is entered in the register.", { file: chosen.name }));
      stage.screen.refresh();
    };
    return file && fileButton(message("Choose {file}, and enter it", { file }), enter);
  }

  function mainLabel({ valid, isMisdirected, needsRegister, hasEffect, review }) {
    if (needsRegister) return message("Choose a register");
    if (isMisdirected) return message("Choose another register");
    if (!valid) return message("Mend in Excel");
    return hasEffect && !review ? message("Enter in the register") : message("Save the submission");
  }

  function obstacle({ valid, needsRegister, hasEffect }) {
    if (!valid || needsRegister) return "";
    if (!hasEffect) return message("There is nothing to send.");
    const { open } = doubts;
    return open > 0 && plural("Tick {count} doubt first.", "Tick {count} doubts first.", open);
  }

  function sayWhatIsLeft() {
    const { view } = live;
    if (!view) return;
    main.classList.toggle("waiting", Boolean(obstacle(view)));
    const remedy = !view.isMisdirected && message("Mend the red cells, then drop the workbook here.");
    if (view.needsRegister) stage.say(message("None of your registers has these stations yet."));
    else stage.say(obstacle(view) || (view.valid ? destinationOf(view) : remedy));
  }

  async function saveExtra(name) {
    if (!(await stage.isClear(() => ""))) return;
    const { ticket } = live.view;
    const saved = await save({ job: "save", ticket, save: name });
    if (!saved?.mending) return;
    const { old } = stage.request("prepare").files;
    work.mending = { id: saved.mending, old: old && { id: old } };
    work.keep();
  }

  async function saveMain() {
    if (!(await stage.isClear(obstacle))) return doubts.pointToOpen();
    const { valid, isMisdirected, needsRegister, ticket, name } = live.view;
    if (isMisdirected || needsRegister) return form.pointToRegisters();
    if (!valid) return saveExtra("workbook");
    const saved = await save({ job: "save", ticket, save: "submission" }, { mayCancel: false });
    if (!saved) return stage.screen.refresh();
    work.done = { isEntered: Boolean(work.register), number: saved.number, ticket, name };
    if (work.register) stage.redraw();
    else work.keep();
  }

  const side = card(
    message("The submission"),
    form.element,
    html("div", { class: "extras" }, extras),
  );
  side.classList.add("side", "unprinted");
  return [
    banner,
    html("div", { class: "beside" }, html("div", {}, doubts.element, contents), side),
    stage.bar(main),
  ];
}

export const lastStep = { name: "send", title: message("What the Bureau will receive"), draw };
