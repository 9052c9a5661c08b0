// The questions whose one answer fills a gap in every notice of a class and band.

import { fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { arrange, card, codeChoices, field, input, markFault, select } from "../controls.js";

class Question {
  #count = html("span", { class: "hint" });
  #state = html("span", { class: "state" });
  #controls = [];

  constructor(asked, answers) {
    const { id, label, key, description, group, lists } = asked;
    const fields = lists.length
      ? lists.map((_, at) => this.#choice(asked, at, answers))
      : [this.#typed(asked, answers)];
    this.isBegun = () => [answers[id]].flat().some(Boolean);
    this.element = html(
      "div",
      {
        class: "question",
        role: "group",
        "aria-label": message("{group}: {label}", { group, label }),
      },
      html(
        "div",
        {},
        html("b", {}, label),
        " ",
        html("code", {}, key),
        " ",
        this.#count,
        html("p", { class: "hint" }, description),
      ),
      html("div", { class: "answer" }, fields),
      this.#state,
    );
  }

  show({ count, isAnswered, fault }) {
    fill(this.#count, plural("{count} notice", "{count} notices", count));
    const open = this.isBegun() && !fault ? message("Half answered") : message("To answer");
    fill(this.#state, isAnswered ? ["✓ ", message("Answered")] : open);
    this.#state.classList.toggle("done", isAnswered);
    markFault(this.#controls[0], fault);
    return this.element;
  }

  #choice({ id, label, lists }, index, answers) {
    const { against, codes } = lists[index];
    const choices = codeChoices(Object.entries(codes));
    const set = () => {
      const values = this.#controls.map((control) => control.value);
      answers[id] = values.length > 1 ? values : values[0];
    };
    const control = select(
      [["", message("Choose…")], ...choices],
      [answers[id]].flat()[index],
      set,
    );
    this.#controls.push(control);
    return against
      ? field(message("Against {system}", { system: against }), control)
      : unlabelled(field(label, control));
  }

  #typed({ id, label, allowed }, answers) {
    const control = input(answers[id], (text) => (answers[id] = text));
    this.#controls.push(control);
    return unlabelled(field(label, control, message("Give {allowed}.", { allowed })));
  }
}

/** The question beside it says the same. */
function unlabelled(element) {
  element.querySelector("label").className = "unseen";
  return element;
}

export class SharedValuesCard {
  #list = html("div", {});
  #source = html("p", { class: "hint" });
  #parts = new Map();
  #element = card(
    message("What only you can know"),
    html(
      "p",
      { class: "hint" },
      message(
        "Each answer fills the gaps of its whole group. A value that a notice has is never replaced.",
      ),
    ),
    this.#list,
    this.#source,
  );

  constructor(answers) {
    this.answers = answers;
  }

  show({ questions, sourceOfMeanings }) {
    const elements = questions.flatMap((asked) => [
      this.#once(asked.group, () => html("h3", { class: "group" }, asked.group)),
      this.#once(asked.id, () => new Question(asked, this.answers)).show(asked),
    ]);
    arrange(this.#list, [...new Set(elements)]);
    fill(this.#source, questions.some(({ lists }) => lists[0]?.against) && sourceOfMeanings);
    return this.#element;
  }

  #once(name, make) {
    if (!this.#parts.has(name)) this.#parts.set(name, make());
    return this.#parts.get(name);
  }
}
