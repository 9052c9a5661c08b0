// The other tables in which each row is looked up.

import { button, fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { card, checkbox, field, fileButton, fold, select } from "../controls.js";
import { receive } from "../opening.js";
import { labels } from "../server.js";
import { Work } from "../work.js";
import { layoutFields } from "./layout.js";
import { asChoices, faultLine, guessMark, isSame, put, sectionOf, selectWith } from "./parts.js";

const CHOOSE = ["", message("Choose…")];

const isJoined = (draft, name) =>
  Object.values(draft?.source.join ?? {}).some(({ file }) => isSame(file, name));

/** Begins the work again, with this one of its other tables as the main one. */
export function makeMain({ files, register }, table) {
  const others = [files.source, ...files.others.filter(({ id }) => id !== table.id)];
  const source = { ...table, isChosen: true };
  return Work.begin("import", { ...files, source, others }, { register, replace: true });
}

function addJoin(source, title, join) {
  // A name that is a number would change its place among the joins.
  const stem = title.match(/\p{L}[\p{L}\d]*/u)?.[0] ?? "other";
  let name = stem;
  for (let n = 2; Object.keys(source.join ?? {}).some((one) => isSame(one, name)); n += 1)
    name = `${stem}-${n}`;
  source.join = { ...source.join, [name]: join };
  return name;
}

export class Joins {
  #faults = new Map();
  #isAsked = false;
  #list = sectionOf((facts) => this.#draw(facts), { class: "stack" });
  element = card(message("Other tables"), this.#list.element);

  constructor(stage, mapping) {
    Object.assign(this, { stage, mapping, work: stage.work });
    const { accept } = stage.screen;
    stage.screen.accept = (files) => this.#accept(files) || accept(files);
  }

  /** A table that is only dropped begins a new import, unless a join waits for it. */
  #accept(files) {
    const { work } = this;
    const others = work.files.others ?? [];
    const isHere = (name) => others.some((other) => isSame(other.name, name));
    const isWaiting = Object.values(this.#joins).some(({ file }) => file && !isHere(file));
    const isWanted = ({ name, subject }) =>
      this.#isAsked || isHere(name) || (isWaiting && subject !== work.source.subject);
    const isToJoin = (file) =>
      file.kind === "table" && file.isSample === work.source.isSample && isWanted(file);
    if (!files.every(isToJoin)) return false;
    const isKept = (old) => !files.some(({ name }) => isSame(name, old.name));
    work.files.others = [...others.filter(isKept), ...files];
    for (const { name } of files.filter((file) => this.#isAsked && isHere(file.name)))
      addJoin(this.mapping.source, name, { file: name, on: {} });
    this.stage.redraw();
    return true;
  }

  async #receive(files) {
    this.#isAsked = true;
    await receive(files);
    this.#isAsked = false;
  }

  show({ table, files, joins, faults }) {
    this.#followRenamedFiles(joins);
    this.#joinNewFiles(files);
    this.#guessColumns(joins);
    const { headings, sheets, sheet } = table;
    this.#list.show({ headings, sheets, sheet, joins, names: Object.keys(this.#joins) });
    for (const [name, place] of this.#faults) {
      const fault = faults.find(({ part }) => part === `source.join.${name}`);
      fill(place, faultLine(fault?.reason));
      place.parentElement.classList.toggle("blocking", Boolean(fault));
    }
  }

  get #joins() {
    return this.mapping.source.join ?? {};
  }

  #followRenamedFiles(joins) {
    for (const [name, { renamed }] of Object.entries(joins))
      if (renamed && this.#joins[name]) this.#joins[name].file = renamed;
  }

  #guessColumns(joins) {
    for (const [name, join] of Object.entries(this.#joins)) {
      const on = joins[name]?.on ?? {};
      const isOpen =
        !Object.keys(join.on).length && !this.mapping.notes.touched.includes(`join/${name}`);
      if (!isOpen || !Object.keys(on).length) continue;
      join.on = on;
      this.mapping.markGuess(`join/${name}`);
    }
  }

  /** A file that was dropped is never left aside unseen. It may be one that a join still needs. */
  #joinNewFiles(files) {
    const names = Object.keys(files);
    const isHere = (file) => !file || names.some((name) => isSame(name, file));
    if (!Object.values(this.#joins).every(({ file }) => isHere(file))) return;
    for (const file of names.filter((name) => !isJoined(this.work.answers.map, name)))
      addJoin(this.mapping.source, file, { file, on: {} });
  }

  #draw({ headings, sheets, sheet, joins }) {
    this.#faults.clear();
    const add = (title, join) => () => {
      addJoin(this.mapping.source, title, { ...join, on: {} });
      this.stage.redraw();
    };
    const other = sheets.find((one) => one !== sheet);
    const ways = [
      fileButton(message("Join another file"), (files) => this.#receive(files), "link"),
      other && button(message("Join another sheet"), add(other, { sheet: other }), "link"),
      button(message("Join the table to itself"), add("other", {}), "link"),
    ];
    const lead = message("A join finds each row's match in another table, and adds its columns.");
    return [
      Object.keys(this.#joins).map(
        (name) => joins[name] && this.#join(name, headings, joins[name]),
      ),
      html("p", { class: "row" }, html("span", { class: "hint" }, lead), ways),
    ];
  }

  #join(name, headings, outline) {
    const { work, stage, mapping } = this;
    const join = this.#joins[name];
    const others = work.files.others ?? [];
    const table = others.find((file) => isSame(file.name, join.file));
    const remove = () => {
      const rest = Object.entries(this.#joins).filter(([other]) => other !== name);
      put(mapping.source, "join", rest.length ? Object.fromEntries(rest) : null);
      if (table && !isJoined(work.answers.map, table.name))
        work.files.others = others.filter((file) => file !== table);
      stage.redraw();
    };
    const again = () => {
      addJoin(mapping.source, join.file, { ...join, on: {} });
      stage.redraw();
    };
    const files = asChoices(others.map((file) => file.name));
    const title = join.file
      ? selectWith(files, join.file, (file) => (join.file = file), {
          "aria-label": message("File of the join {name}", { name }),
        })
      : (join.sheet ?? message("The table itself"));
    const later = Object.keys(this.#joins).slice(Object.keys(this.#joins).indexOf(name));
    const ours = headings.filter((one) => !later.some((prefix) => one.startsWith(`${prefix}:`)));
    const layout = html("div", { class: "settings" }, layoutFields(join, outline));
    const optional = checkbox(join.optional, (isOn) => put(join, "optional", isOn || null));
    this.#faults.set(name, html("div", {}));
    return html(
      "div",
      { class: "join", role: "group", "aria-label": message("Join {name}", { name }) },
      html(
        "div",
        { class: "row" },
        html("b", {}, name),
        title,
        table && button(message("Make this the main table"), () => makeMain(work, table), "link"),
        table && button(message("Join it again"), again, "link"),
        button(message("Remove"), remove, "link"),
      ),
      this.#pairs(name, ours, outline.headings),
      field(labels.optional, optional),
      this.#faults.get(name),
      (join.file || join.sheet) && fold(message("How it is read"), layout),
    );
  }

  /** A pair that is half chosen goes into the mapping too, where it is refused. */
  #pairs(name, ourHeadings, theirHeadings) {
    const join = this.#joins[name];
    const pairs = Object.entries(join.on);
    const update = () => {
      join.on = Object.fromEntries(pairs.filter(([ours]) => ours));
      this.mapping.touch(`join/${name}`);
      this.#list.redraw();
    };
    const pair = (own, at) => {
      const side = (index, headings, label) =>
        selectWith([CHOOSE, ...asChoices(headings)], own[index], set(index), {
          "aria-label": label,
        });
      const set = (index) => (heading) => {
        own[index] = heading;
        if (index === 0) own[1] ||= theirHeadings.find((one) => isSame(one, heading)) ?? "";
        update();
      };
      const number = at + 1;
      const ours = side(0, free(own[0]), message("Column {number} of this table", { number }));
      const theirs = side(1, theirHeadings, message("Column {number} of the other", { number }));
      return html("span", { class: "row" }, ours, "=", theirs);
    };
    const free = (own) => ourHeadings.filter((one) => one === own || !Object.hasOwn(join.on, one));
    const add = (heading) => {
      pairs.push([heading, theirHeadings.find((one) => isSame(one, heading)) ?? ""]);
      update();
    };
    const words = pairs.length ? message("And another…") : message("Choose…");
    const more = select([["", words], ...asChoices(free())], "", add, { "aria-label": labels.on });
    const mark = this.mapping.isGuess(`join/${name}`) && guessMark();
    return html("div", { class: "row" }, html("span", {}, labels.on), pairs.map(pair), mark, more);
  }
}
