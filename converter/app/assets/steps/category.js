// Primary or secondary. It is a question of its own, and never a way out of another.

import { fill, html, tableParts } from "../../review/dom.js";
import { digits, message } from "../../review/wording.js";
import { card, radios, select } from "../controls.js";
import { inReview } from "../results.js";

const BY_GROUP = "byGroup";

export class CategoryCard {
  #element = card("");
  #table = html("table", { class: "groups" });
  #shown = "";

  constructor({ work }) {
    this.answers = work.answers.filling.answers;
  }

  /** It is drawn again only for other groups, so that the control in use keeps the focus. */
  show({ categories, secondaryMeans }) {
    const groups = JSON.stringify(categories.map(({ id, count }) => [id, count]));
    if (groups !== this.#shown) this.#draw(categories, secondaryMeans);
    this.#shown = groups;
    return this.#element;
  }

  #draw(groups, secondaryMeans) {
    const given = new Set(groups.map(({ id }) => this.answers[id]));
    const choices = [
      [
        "primary",
        message("Primary"),
        message(
          "The stations can claim protection. The notices need system types, and some need heights.",
        ),
      ],
      ["secondary", message("Secondary"), secondaryMeans],
      groups.length > 1 && [
        BY_GROUP,
        message("It differs"),
        message("Say it for each group below."),
      ],
    ];
    const choose = (category) => {
      if (category !== BY_GROUP) for (const { id } of groups) this.answers[id] = category;
      this.#drawTable(groups, category === BY_GROUP);
    };
    const value = given.size > 1 ? BY_GROUP : [...given][0];
    const question = radios(
      message("Is the service primary or secondary?"),
      choices.filter(Boolean),
      value,
      choose,
    );
    const source = message(
      "The allocations are those of Article 5 of the Radio Regulations, as of WRC-19.",
    );
    fill(this.#element, question, inReview(this.#table), html("p", { class: "hint" }, source));
    this.#drawTable(groups, value === BY_GROUP);
  }

  #drawTable(groups, isByGroup) {
    const choices = [
      ["", message("Choose…")],
      ["primary", message("Primary")],
      ["secondary", message("Secondary")],
    ];
    const row = ({ id, group, count, allocation }) => {
      const set = (category) => (this.answers[id] = category);
      const own = isByGroup
        ? [select(choices, this.answers[id], set, { "aria-label": group })]
        : [];
      return [group, digits(count), allocation, ...own];
    };
    const headings = [message("Stations"), message("Notices"), message("The table of allocations")];
    if (isByGroup) headings.push(message("Category"));
    fill(this.#table, tableParts(headings, groups.map(row)));
  }
}
