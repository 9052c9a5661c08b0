// Asks what to change in the selected stations, and previews old beside new.

import { causeDetails } from "../../review/causes.js";
import { assignmentName, valuesTable } from "../../review/changes.js";
import { button, cutShort, fill, html, showDialog } from "../../review/dom.js";
import { digits, message, plural } from "../../review/wording.js";
import { Activity, performBlocked } from "../activity.js";
import { field, markFault, select } from "../controls.js";
import { rowName } from "./rows.js";

const TYPING_MILLISECONDS = 400;
const FREQUENT = ["power", "t_freq_assgn", "t_hgt_agl", "t_d_expiry", "t_op_agcy", "COORD/t_adm"];

const withoutNumbers = (path) => path.replace(/\[\d+\]/g, "");

function waysFor({ path, isNumber, repeats }) {
  const arithmetic = [
    ["add", message("Raise by")],
    ["subtract", message("Lower by")],
  ];
  const listing = [
    ["add", message("Add to the list")],
    ["subtract", message("Remove from the list")],
  ];
  if (path === "power") return arithmetic;
  const others = repeats ? listing : [];
  return [
    ["set", message("Set to")],
    ...(isNumber ? arithmetic : others),
    ["remove", message("Remove the item")],
  ];
}

function itemName({ label, section, path }) {
  const number = /\[(\d+)\][^[]*$/.exec(path)?.[1] ?? "";
  return section && path.includes("/") ? `${label} (${`${section} ${number}`.trim()})` : label;
}

function itemChoices(items) {
  const choice = (item) => [item.path, itemName(item)];
  const frequent = FREQUENT.flatMap((path) => items.filter((item) => item.path === path));
  const others = items.filter((item) => !frequent.includes(item)).map(choice);
  return [
    ["", message("Choose…")],
    [message("Often changed"), frequent.map(choice)],
    [message("Other items"), others.sort((a, b) => a[1].localeCompare(b[1]))],
  ];
}

/** The different values that a notice has for an item. `ANTENNA[1]` is only the first antenna. */
function valuesAt(notice, path) {
  const isAt = (own) =>
    path.includes("[")
      ? own === path.replaceAll("[1]", "")
      : [path, `ANTENNA/${path}`].includes(withoutNumbers(own));
  const values = notice.values.flatMap(([section, items]) =>
    items.filter(([key]) => isAt(section ? `${section}/${key}` : key)).map(([, text]) => text),
  );
  return [...new Set(values)];
}

function previewParts({ changed, assignments, causes }, selected) {
  const count = plural(
    "This changes {changed} of {count} selected station.",
    "This changes {changed} of {count} selected stations.",
    selected,
    { changed: digits(changed) },
  );
  const nameOf = selected > 1 ? assignmentName : null;
  return [
    !changed && html("p", {}, html("b", {}, message("This changes no value."))),
    changed > 0 && selected > 1 && html("p", {}, count),
    causes.map((cause) => causeDetails(cause, { isOpen: false })),
    changed > 0 && [valuesTable(assignments, { nameOf }), cutShort(assignments, changed)],
  ];
}

class ChangeDialog {
  #activity = new Activity();
  #preview = html("div", { class: "review" });
  #form = html("div", { class: "fields" });
  /** The change that was previewed last, as text, and the promise of its preview. */
  #tried = { step: "", view: null };

  constructor(subject, { selection, first, notice, items }, { path = "", fault = "", named }) {
    Object.assign(this, { subject, selection, notice, items });
    const { length } = selection.ids;
    const counted = plural("{count} station", "{count} stations", length);
    this.stations = length === 1 ? rowName(first) : [counted, named].filter(Boolean).join(" ");
    const exact = notice?.faulty[fault] ?? path;
    const general = withoutNumbers(exact);
    const known = items.find((item) => [item.path, `ANTENNA/${item.path}`].includes(general));
    if (exact && known?.path !== exact)
      items.push({ label: exact, codes: {}, ...known, path: exact });
    this.#choose(exact, Boolean(fault));

    const keeping = (goesOn) => (event) => event.detail < 2 && this.#keep(goesOn);
    const { goOn } = subject.changes;
    this.dialog = showDialog(
      message("Change {stations}", {
        stations: length === 1 ? assignmentName(first) : this.stations,
      }),
      [this.#form, html("div", { class: "preview" }, this.#activity.element, this.#preview)],
      goOn && button(message("Keep it, and change more"), keeping(false)),
      button(
        goOn ? message("Check and send") : message("Keep the change"),
        keeping(true),
        "primary",
      ),
    );
    this.dialog.classList.add("wide");
    this.dialog.addEventListener("close", () => {
      clearTimeout(this.timer);
      this.#activity.stop();
    });
    (exact ? this.value : this.what).focus();
    this.value.select();
  }

  #choose(path, isFaulty = false) {
    this.item = this.items.find((item) => item.path === path);
    const { unit, codes = {}, description, repeats } = this.item ?? {};
    const present = this.notice && path ? valuesAt(this.notice, path) : [];
    const ways = waysFor(this.item ?? {});
    this.what ??= select(itemChoices(this.items), path, (chosen) => {
      this.#choose(chosen);
      this.what.focus();
    });
    const how = repeats && present.length !== 1 && !isFaulty ? "add" : ways[0][0];
    this.how = select(ways, how, () => this.#changed());
    this.value = html("input", {
      class: "wide",
      spellcheck: "false",
      autocomplete: "off",
      list: "codes",
      input: () => this.#changed(),
      keydown: (event) => event.key === "Enter" && !event.isComposing && this.#enter(),
    });
    this.value.value = how === "set" && (repeats || present.length === 1) ? present.join(", ") : "";
    const options = Object.entries(codes).map(([value, words]) => html("option", { value }, words));
    const now = present.length > 0 && message("Now: {value}", { value: present.join(", ") });
    const label = unit ? message("Value ({unit})", { unit }) : message("Value");
    fill(
      this.#form,
      field(message("What to change"), this.what, description ?? ""),
      field(message("How"), this.how),
      field(label, this.value, now || ""),
      html("datalist", { id: "codes" }, options),
    );
    this.#forgetPreview();
  }

  /** The change as the form states it; null while that is not complete. */
  get #step() {
    const [how, { item, selection, stations }] = [this.how.value, this];
    const value = how === "remove" ? "" : this.value.value.trim();
    if (!item || (!value && how !== "remove")) return null;
    const words = message("{stations}, {item}: {how} {value}", {
      stations,
      item: itemName(item),
      how: this.how.selectedOptions[0].text,
      value: value && [value, item.isNumber && item.unit].filter(Boolean).join(" "),
    });
    return { selection, path: item.path, how, value, words: words.trim() };
  }

  #forgetPreview() {
    clearTimeout(this.timer);
    this.#activity.stop();
    this.#tried = { step: "", view: null };
    const hint = message("The old and new values appear here. Nothing is sent yet.");
    fill(this.#preview, html("p", { class: "hint" }, hint));
  }

  #changed() {
    markFault(this.value, null);
    this.value.disabled = this.how.value === "remove";
    this.#forgetPreview();
    if (this.#step) this.timer = setTimeout(() => this.#previewed(), TYPING_MILLISECONDS);
  }

  /** Resolves to the preview of what the form states; null if the app refuses it. */
  #previewed() {
    clearTimeout(this.timer);
    const step = this.#step;
    if (this.#tried.step === JSON.stringify(step)) return this.#tried.view;
    const steps = [...this.subject.changes.unapplied, step];
    const request = this.subject.request("edit-preview", { steps });
    const view = this.#activity.run(message("Preparing…"), (perform) => perform(request));
    view.then((shown) => {
      if (shown) fill(this.#preview, previewParts(shown, this.selection.ids.length));
      else if (this.#tried.view === view) this.#tried.step = "";
    });
    fill(this.#preview);
    this.#tried = { step: JSON.stringify(step), view };
    return view;
  }

  /** The first Enter shows the preview, and the second keeps the change. */
  #enter() {
    if (this.#step && !this.#tried.step) this.#previewed();
    else this.#keep(true);
  }

  async #keep(goesOn) {
    const step = this.#step;
    if (!this.item) return this.what.focus();
    if (!step) return markFault(this.value, message("Give a value."));
    const view = await this.#previewed();
    if (!view?.changed || !this.dialog.open || this.#tried.step !== JSON.stringify(step)) return;
    this.dialog.close();
    const { changes } = this.subject;
    await changes.add(step);
    if (goesOn) changes.goOn?.();
  }
}

/** `query` selects the stations. `start` may give the `path` of a value, or the `fault` to fix. */
export async function askForChange(subject, query, start = {}) {
  const request = subject.request("edit-choices", query);
  const view = await performBlocked(message("Reading…"), request);
  const { search, conditions, filters = {}, ids = [] } = query;
  const terms = [search, conditions, ...Object.values(filters)].filter(Boolean).join(", ");
  const named = terms && !ids.length && `(${terms})`;
  return view && new ChangeDialog(subject, view, { ...start, named });
}
