// Legal choices in plain words. The codes follow from the answers, and none is chosen beforehand.

import { fill, html } from "../review/dom.js";
import { message } from "../review/wording.js";
import { field, radios, select } from "./controls.js";
import { legal } from "./server.js";

const PROCEDURES = {
  coordinate: [
    message("Coordinate (article 4)"),
    message("To seek the agreement of others, and enter the List. Only for a primary service."),
  ],
  notify: [
    message("Notify (article 5)"),
    message("To have the assignments recorded in the Master Register."),
  ],
  plan: [
    message("Notify under an entry of the digital Plan (5.1.3)"),
    message("The station stays within the envelope of a broadcasting entry."),
  ],
};

/** `value` is a name in `PROCEDURES`, and `names` are those that are offered. */
export function procedureQuestion(value, set, names = Object.keys(PROCEDURES)) {
  const choices = names.map((name) => [name, ...PROCEDURES[name]]);
  return radios(message("What do you ask of the Bureau?"), choices, value, set);
}

function typeOf({ stationClass, type }) {
  const types = legal.classes[stationClass]?.types ?? [];
  return types.length === 1 ? types[0] : types.find((one) => one === type);
}

/** The codes that follow from the answers of `legalQuestions`, by key; null while one is open. */
export function legalCodes(answers) {
  const type = typeOf(answers);
  const procedure = legal.types[type]?.procedures[answers.procedure];
  return procedure ? { t_notice_type: type, t_stn_cls: answers.stationClass, ...procedure } : null;
}

/** Asks for `stationClass`, `type` and `procedure`, and writes them into `answers`. */
export function legalQuestions(answers) {
  const kind = html("div", {});
  const outcome = html("p", { class: "hint" });
  const set = (name) => (value) => {
    answers[name] = value;
    if (name === "stationClass") showKind();
    showOutcome();
  };

  function showKind() {
    const types = legal.classes[answers.stationClass]?.types ?? [];
    const choices = [
      [types[0], message("One station, at its own site"), legal.types[types[0]]?.title],
      [
        types[1],
        message("Stations of one kind, anywhere in an area"),
        legal.types[types[1]]?.title,
      ],
    ];
    fill(
      kind,
      types.length > 1 &&
        radios(message("What does each notice describe?"), choices, answers.type, set("type")),
    );
  }

  function showOutcome() {
    const codes = legalCodes(answers);
    fill(
      outcome,
      codes &&
        message(
          "So the notices are of type {type}, in fragment {fragment}, under provision {provision}.",
          {
            type: codes.t_notice_type,
            fragment: codes.t_fragment,
            provision: codes.t_prov,
          },
        ),
    );
  }

  const classes = Object.entries(legal.classes).map(([symbol, { name }]) => [
    symbol,
    `${name} (${symbol})`,
  ]);
  const list = select(
    [["", message("Choose…")], ...classes],
    answers.stationClass,
    set("stationClass"),
  );
  showKind();
  showOutcome();
  return html(
    "div",
    { class: "stack" },
    field(message("Class of station"), list),
    kind,
    procedureQuestion(answers.procedure, set("procedure")),
    outcome,
  );
}
