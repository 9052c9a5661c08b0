// What the last step offers for errors, and for the warnings that an option can answer.

import { button, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { chooseFiles } from "../controls.js";
import { describe, receive } from "../opening.js";
import { go } from "../router.js";
import { labels } from "../server.js";
import { Work } from "../work.js";

const REPAIRS = {
  recalculate: message("The app can calculate the values that depend on your changes."),
  merge: message(
    "Some rows have changed in the register since this workbook was made. The app can apply your edits to their present values.",
  ),
};

/** A line with a button for each option that would answer a warning. */
export function repairLines(stage, { repairs }) {
  const { sending } = stage.work;
  const line = (name) => {
    const turnOn = () => {
      sending[name] = true;
      stage.redraw();
    };
    const words = html("span", {}, REPAIRS[name]);
    return html("p", { class: "message unprinted" }, words, button(labels[name], turnOn));
  };
  return repairs.filter((name) => !sending[name]).map(line);
}

/** The main button's `label`, `hint` and `action` while there are errors. */
export function remedyOf(stage, { remedy, causes }, { saveWorkbook, pointToRegisters }) {
  const { work } = stage;
  const { source, old, recorded, others } = work.files;
  if (remedy === "excel") {
    const hint = message("Fix the red cells, and then drop the workbook here.");
    return { label: message("Fix in Excel"), hint, action: saveWorkbook };
  }
  if (remedy === "register") {
    const hint = message("This register belongs to another administration.");
    return { label: message("Choose a register"), hint, action: pointToRegisters };
  }
  if (remedy === "format" && work.sending.format !== "xml") {
    const action = () => {
      work.sending.format = "xml";
      stage.redraw();
    };
    const hint = message("A text file cannot hold these values. Change them, or use XML.");
    return { label: message("Use XML"), hint, action };
  }
  if (remedy === "old" && (recorded ?? old)) {
    const file = recorded ?? old;
    const hint = message("The errors are in {file}. Fix that file first.", { file: file.name });
    const action = async () => {
      const described = await describe(file);
      if (described) await Work.begin("check", { source: described });
    };
    return { label: message("Open the old file"), hint, action };
  }
  if (work.sending.recalculate && causes.some(({ code }) => code === "missing")) {
    const action = () => {
      work.sending.recalculate = false;
      stage.redraw();
    };
    const hint = message("A site that has moved needs terrain. Drop its tiles here, or go back.");
    return { label: message("Do not recalculate"), hint, action };
  }
  if (stage.flow.make === "join" && others) {
    const hint = message("Remove or correct the files that the errors name.");
    const action = () => go(["work", work.id, "files"]);
    return { label: message("Change the files"), hint, action };
  }
  if (source.commands && work.register) {
    const hint = message("Take back or correct the change that gives these errors.");
    const action = () => go(["register", work.register]);
    return { label: message("Go to the register"), hint, action };
  }
  const hint = message("Correct {file} as each error says, and open it again.", {
    file: source.name,
  });
  return { label: message("Open the corrected file"), hint, action: () => chooseFiles(receive) };
}
