// Where the last step's output goes: into a plain file, or through a register to the Bureau.

import { button, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { enterBlocked, notifications } from "../activity.js";
import { card, fileButton, offerLine } from "../controls.js";
import { describeDropped } from "../opening.js";
import { saveSubmission } from "./entered.js";

/** Turns the step from a plain file to a submission, or back. */
export function setPlain(stage, isPlain) {
  stage.work.sending.plain = isPlain;
  stage.redraw();
}

/** An earlier save may have entered these very edits, without its file reaching the user. */
function offerToSaveAgain({ destination, lastPending: number }) {
  const words = message("Submission {number} is pending. Do you have its file?", { number });
  const again = () => saveSubmission(destination.key, number);
  return offerLine(words, button(message("Save it again"), again));
}

function offerToSend(stage, { heldBy, valid }) {
  const words = heldBy
    ? message(
        "The register “{register}” has some of these assignments. It will not know about this file.",
        { register: heldBy },
      )
    : message("This only saves a file. To send notices to the Bureau, use a register.");
  const send = () => setPlain(stage, false);
  return valid && offerLine(words, button(message("Send through a register"), send));
}

/** This is asked once for an administration, since the register that it starts then knows. */
function startQuestion(stage, { name }) {
  const startEmpty = () => {
    stage.work.sending.startsEmpty = true;
    stage.redraw();
  };
  const startFrom = async (files) => {
    const [recorded] = (await describeDropped(files)) ?? [];
    if (!recorded) return;
    if (recorded.kind !== "notices")
      return notifications.complain(
        message(
          "Choose a file of notices. For a BR IFIC database, drop it and start a register first.",
        ),
      );
    stage.work.files.recorded = recorded;
    stage.redraw();
  };
  const element = card(
    message("Does the Bureau already have any of your stations?"),
    html(
      "p",
      {},
      message(
        "This submission starts the register “{register}”, which keeps track of what you send. It must know what the Bureau has, or a station could be sent twice.",
        { register: name },
      ),
    ),
    html(
      "p",
      { class: "row" },
      button(message("No, it has none"), startEmpty),
      fileButton(message("Yes: choose the file of those stations"), startFrom),
    ),
  );
  element.classList.add("start-question");
  return element;
}

function offerToEnter(stage, { key, name, notInRegister, recordedFile: file }) {
  const enter = async () => {
    const request = stage.request("enter-recorded", { register: key });
    if (await enterBlocked(request))
      notifications.mention(message("{file} is entered in the register.", { file }));
    stage.screen.refresh();
  };
  const words = plural(
    "{file} has {count} recorded assignment that is not in the register “{register}”.",
    "{file} has {count} recorded assignments that are not in the register “{register}”.",
    notInRegister,
    { file, register: name },
  );
  return offerLine(words, button(message("Enter them first"), enter));
}

/** What must be said or asked about the destination, if anything. */
export function destinationNote(stage, view) {
  const { destination } = view;
  if (!destination) return offerToSend(stage, view);
  if (destination.question === "start") return view.valid && startQuestion(stage, destination);
  if (view.lastPending) return offerToSaveAgain(view);
  return destination.notInRegister > 0 && !destination.isNew && offerToEnter(stage, destination);
}

/** The words beside the main button. */
export function destinationText({ name, destination }) {
  if (!destination) return name;
  const names = { name, register: destination.name };
  if (!name)
    return message("The register “{register}” keeps these changes. No file is made.", names);
  return destination.isNew
    ? message("{name}, entered in the new register “{register}”", names)
    : message("{name}, entered in the register “{register}”", names);
}
