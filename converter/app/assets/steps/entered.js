// The last step after Save. It asks the register what became of the submission, so that it is
// right after a reload, a lost reply or an undo.

import { fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { save, saveFile } from "../activity.js";
import { tile, verdict } from "../results.js";
import { go } from "../router.js";
import { Work } from "../work.js";

export const REVIEW_PAGE = [message("Review page"), message("For the person who signs")];

/** Leads to the next of several workbooks that were dropped together, if one is waiting. */
export function nextTile({ register, queue: [source, ...queue] }) {
  const begin = () =>
    Work.begin("send", { source }, { register: source.registers[0] ?? register, queue });
  return source && tile(message("Go on with the next workbook"), source.name, begin, true);
}

export const saveSubmission = (register, submission) =>
  save({ job: "give", register, save: "submission", submission });

function bannerOf({ state, number, name }, isSaved) {
  if (state === "kept") {
    const words = message("There is nothing to send, so no file was made.");
    return verdict("good", message("The register has kept your changes"), words);
  }
  if (state === "undone") {
    const headline = number
      ? message("Submission {number} was taken back", { number })
      : message("These changes were taken back");
    const warning = number && message("Do not send {name} to the Bureau.", { name });
    const advice = message("To use these edits later, drop the same file on the register again.");
    return verdict("plain", headline, warning, advice);
  }
  if (state === "answered") {
    const headline = message("The Bureau has answered submission {number}", { number });
    return verdict("good", headline, message("The register shows the outcome of each notice."));
  }
  const next = message(
    "Send {name} to the Bureau. Its notices are pending until you enter the Bureau's answer.",
    { name },
  );
  const headline = isSaved
    ? message("Submission {number} is saved and entered in the register", { number })
    : message("Submission {number} is entered: save its file.", { number });
  return verdict(isSaved ? "good" : "warning", headline, next);
}

export function drawEntered(stage) {
  const { work } = stage;
  const { receipt } = work;
  const element = html("div", { "aria-live": "polite" });

  function prepareAgain() {
    Object.assign(work, { receipt: null, done: null });
    stage.redraw();
  }

  function draw(entry) {
    const { state, number, name } = entry;
    if (state === "absent") return prepareAgain();
    Object.assign(work, { register: receipt.register, done: state === "undone" ? null : {} });
    work.keep();
    const saveAgain = async () => {
      if (await saveSubmission(receipt.register, number)) receipt.isSaved = true;
      stage.redraw();
    };
    const mustSave = state === "pending" && !receipt.isSaved;
    const hasFile = ["pending", "answered"].includes(state);
    const again = [message("Prepare it again"), message("With the same edits"), prepareAgain];
    const ways = [
      mustSave ? tile(message("Save its file"), name, saveAgain, true) : nextTile(work),
      tile(
        message("Go to the register"),
        message("See what is pending"),
        () => go(["register", receipt.register, "to-do"]),
        !mustSave && !work.queue.length,
      ),
      state === "undone" && tile(...again),
      hasFile && receipt.review && tile(...REVIEW_PAGE, () => saveFile(receipt.review)),
      hasFile && !mustSave && tile(message("Save it again"), name, saveAgain),
    ];
    fill(element, bannerOf(entry, receipt.isSaved), html("div", { class: "tiles" }, ways));
  }

  stage.live({ doing: message("Reading…"), request: () => ({ job: "receipt", ...receipt }), draw });
  return element;
}
