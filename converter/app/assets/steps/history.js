// Enters files that were sent without the register, each with its own date.

import { button, fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { enterBlocked, notifications, oneAtATime } from "../activity.js";
import { card, radios } from "../controls.js";
import { go } from "../router.js";
import { labels } from "../server.js";
import { noteField, registerField } from "./sending-form.js";
import { WarningList } from "./warnings.js";

function draw(stage) {
  const { work } = stage;
  const { sending } = work;
  const [outcome, route] = [html("div", {}), html("div", {})];
  const warnings = new WarningList(sayWhatIsLeft);
  const request = (more) =>
    stage.request("enter-history", {
      register: work.register,
      recorded: sending.recorded === "yes",
      sending: { note: sending.note, startsEmpty: true },
      ...more,
    });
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
      fill(route, registerField(stage, view.destination));
      fill(
        outcome,
        view.lines.length > 0 && card("", html("div", { class: "summary" }, view.lines.join("\n"))),
      );
      fill(
        main,
        isEntered(view) ? message("Go to the register") : message("Enter in the register"),
      );
      sayWhatIsLeft();
    },
  });

  /** The register has every file, as it does after a save whose reply was lost. */
  const isEntered = ({ valid, count, destination }) => valid && !count && !destination.isNew;

  function obstacle(view) {
    if (!view.valid) return message("Fix the errors, or leave those files out.");
    if (isEntered(view)) return "";
    if (view.destination.question) return message("Choose a register first.");
    return sending.recorded ? warnings.obstacle : message("Answer the question above first.");
  }

  function sayWhatIsLeft() {
    const { view } = live;
    if (!view) return;
    const names = { register: view.destination.name };
    let plan = view.destination.isNew
      ? message("This starts the register “{register}”.", names)
      : message("The files go into the register “{register}”.", names);
    if (isEntered(view)) plan = message("The register “{register}” has these files.", names);
    main.classList.toggle("waiting", Boolean(obstacle(view)));
    stage.say(obstacle(view) || plan);
  }

  async function enter() {
    if (!(await stage.isClear(obstacle))) return warnings.pointToOpen();
    const { revision, destination } = live.view;
    if (!isEntered(live.view)) {
      const confirmed = request({ revision, accept: warnings.accepted });
      const done = await enterBlocked(confirmed);
      if (!done?.valid) return live.refresh({ anew: true });
      notifications.mention(message("The register is up to date."));
    }
    Object.assign(work, { done: {}, register: destination.key }).keep();
    go(["register", destination.key]);
  }

  const main = button(message("Enter in the register"), oneAtATime(enter), "primary");
  const fields = html("div", { class: "fields" }, noteField(sending), route);
  const form = card("", html("div", { class: "stack" }, question, fields));
  return [form, warnings.element, outcome, stage.bar(main)];
}

export const historyStep = { name: "history", title: labels["register enter"], draw };
