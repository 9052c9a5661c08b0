// The questions about gaps. No answer is ever chosen for the person.

import { html } from "../review/dom.js";
import { checkbox, field, input, select } from "./controls.js";

const nameOf = ({ group, key }) => `${group}/${key}`;

class Question {
  constructor(asked) {
    this.asked = asked;
    this.values = asked.lists.length ? asked.lists.map(() => "") : [""];
    this.isSecondary = false;
    this.count = html("b", {});
    this.state = html("span", { class: "state" });
    const { label, key, description, group, lists } = asked;
    const controls = lists.length ? lists.map((list, at) => this.#choice(list, at)) : this.#typed();
    const secondary = checkbox(false, (isChecked) => {
      this.isSecondary = isChecked;
      for (const list of this.element.querySelectorAll("select")) list.disabled = isChecked;
    });
    const asking = html("p", {}, this.count, " ", html("code", {}, key));
    this.element = html(
      "div",
      { class: "question", role: "group", "aria-label": `${group}: ${label}` },
      html("div", {}, asking, html("p", { class: "hint" }, description)),
      html(
        "div",
        { class: "answer", change: () => this.#showState() },
        controls,
        asked.mayBeSecondary ? field("None: they are a secondary service", secondary) : "",
      ),
      this.state,
    );
    this.update(asked);
  }

  get isBegun() {
    return this.isSecondary || this.values.some(Boolean);
  }

  get answer() {
    const { group, when, key } = this.asked;
    if (this.isSecondary) return { group, when, set: { category: "secondary" } };
    if (!this.values.every(Boolean)) return null;
    return { group, when, set: { [key]: this.values.length > 1 ? this.values : this.values[0] } };
  }

  update(asked) {
    this.count.textContent = `${asked.label} of ${asked.notices}`;
    this.#showState();
  }

  #choice({ name, codes }, index) {
    const choices = Object.entries(codes).map(([code, meaning]) => [
      code,
      meaning ? `${code}: ${meaning}` : code,
    ]);
    const set = (code) => (this.values[index] = code);
    const prompt = name ? `Choose one ${name}…` : "Choose…";
    const label = `${this.asked.label} ${name}`.trim();
    return select([["", prompt], ...choices], "", set, { "aria-label": label });
  }

  #typed() {
    const set = (text) => (this.values[0] = text);
    const box = input("", set, { "aria-label": this.asked.label });
    return [box, html("p", { class: "hint" }, `Give ${this.asked.allowed}.`)];
  }

  #showState() {
    const open = this.isBegun ? "Half answered" : "To answer";
    this.state.textContent = this.answer ? "✓ Answered" : open;
    this.state.classList.toggle("done", Boolean(this.answer));
  }
}

/** Changes in place, so that the control in use keeps the focus. */
export class Questions {
  element = html("div", {});
  #questions = new Map();
  #groups = new Map();
  #none = html("p", {}, "There is nothing to ask.");

  get answers() {
    return [...this.#questions.values()].map(({ answer }) => answer).filter(Boolean);
  }

  show(asked) {
    const open = new Set(asked.map(nameOf));
    for (const [name, question] of this.#questions) {
      const isInUse = question.isBegun || question.element.contains(document.activeElement);
      if (open.has(name) || isInUse) continue;
      question.element.remove();
      this.#questions.delete(name);
    }
    for (const one of asked) {
      if (this.#questions.has(nameOf(one))) this.#questions.get(nameOf(one)).update(one);
      else this.#add(one);
    }
    for (const group of this.#groups.values()) group.hidden = group.children.length === 1;
    this.#none.hidden = this.#questions.size > 0;
    this.element.append(this.#none);
  }

  #add(asked) {
    if (!this.#groups.has(asked.group)) {
      const group = html("div", { class: "group" }, html("h3", {}, asked.group));
      this.#groups.set(asked.group, group);
      this.element.append(group);
    }
    const question = new Question(asked);
    this.#questions.set(nameOf(asked), question);
    this.#groups.get(asked.group).append(question.element);
  }
}
