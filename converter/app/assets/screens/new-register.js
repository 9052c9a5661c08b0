// Starts a register, empty or with what a file says that the Bureau has recorded.

import { button, fill, html, showDialog } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { Activity, oneAtATime } from "../activity.js";
import { field, input } from "../controls.js";
import { optionField } from "../options.js";
import { causeList } from "../results.js";
import { go } from "../router.js";
import { labels } from "../server.js";

/** `work` has the file of recorded notices, if there is one. */
export function askForRegister(work = null) {
  const { files, options = {} } = work?.request ?? {};
  const name = input("", () => {}, { autofocus: "", class: "wide" });
  const [activity, causes] = [new Activity(), html("div", {})];

  const create = oneAtATime(async () => {
    const request = { job: "create", name: name.value, files: { source: files?.source }, options };
    const made = await activity.run(message("Saving…"), (perform) => perform(request), {
      mayCancel: false,
    });
    if (made?.key) go(["register", made.key]);
    else fill(causes, made && causeList(made.causes));
  });

  const lead = work
    ? message("Every notice of {file} is entered as one that the Bureau has recorded.", {
        file: work.source.name,
      })
    : message(
        "This register starts empty. If the Bureau has recorded stations of yours, drop their file or a BR IFIC database on the page instead.",
      );
  const enter = (event) => {
    if (event.key === "Enter" && event.target.matches("input")) setTimeout(create); // After its `change`.
  };
  const form = [
    html("p", {}, lead),
    field(message("Name of the register"), name),
    !work && optionField(options, "adm"),
    activity.element,
    causes,
  ];
  showDialog(
    labels["register create"],
    html("div", { class: "stack", keydown: enter }, form),
    button(message("Start it"), create, "primary"),
  );
}
