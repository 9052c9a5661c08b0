// The first step of a migration: what the Bureau has, and what is asked of it.

import { button, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { card, offerLine, radios } from "../controls.js";
import { procedureQuestion } from "../legal.js";
import { askForRegister } from "../screens/new-register.js";
import { labels } from "../server.js";

const ARTICLES = { coordinate: 4, notify: 5 };

/** A register knows what is recorded. */
const isDone = ({ answers: { choices, options }, source }) =>
  Boolean((choices.recorded || source.isOfARegister) && options.article);

function draw(stage) {
  const { choices, options } = stage.work.answers;
  const recorded = radios(
    message("Has the Bureau recorded these notices?"),
    [
      [
        "yes",
        message("Yes, they are recorded"),
        message("Under article 5, each becomes a MODIFY. Under article 4, each is a new ADD."),
      ],
      [
        "no",
        message("No, they were never sent"),
        message("Each keeps its action, so an ADD is sent as an ADD."),
      ],
    ],
    choices.recorded,
    (answer) => (choices.recorded = answer),
  );
  if (!stage.work.source.onlyAdds) {
    const caution = message(
      "This file has other actions than ADD, so it looks like a submission, and not like what is recorded.",
    );
    recorded.append(html("p", { class: "hint" }, caution));
  }
  const names = Object.keys(ARTICLES);
  const procedure = procedureQuestion(
    names.find((name) => ARTICLES[name] === options.article),
    (name) => (options.article = ARTICLES[name]),
    names,
  );
  const lead = message(
    "In the GE06 bands, types G11-G14 have replaced T11-T14. The app keeps every filed value, and asks for what the G forms add.",
  );
  const { onlyAdds, isOfARegister, isSample } = stage.work.source;
  const mayStart = onlyAdds && !isOfARegister && !isSample && !stage.work.register;
  const offer = offerLine(
    message("You can also keep recorded notices as they are, and migrate later."),
    button(labels["register create"], () => askForRegister(stage.work)),
  );
  return [
    card(
      "",
      html(
        "div",
        { class: "stack" },
        html("p", {}, lead),
        !stage.work.source.isOfARegister && recorded,
        procedure,
      ),
    ),
    mayStart && offer,
    stage.onward(() => !isDone(stage.work) && message("Answer each question first.")),
  ];
}

export const recordedStep = { name: "recorded", title: message("The filing"), isDone, draw };
