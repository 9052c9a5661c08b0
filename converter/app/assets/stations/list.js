// The stations of a register or a file, as a list, a map or plots. The app searches and pages.

import { button, fill, html } from "../../review/dom.js";
import { mapParts, SiteMap } from "../../review/map.js";
import { noticeName } from "../../review/notices.js";
import { placesOf } from "../../review/places.js";
import { polarPlot } from "../../review/polar.js";
import { stripParts } from "../../review/strip.js";
import { digits, message, plural } from "../../review/wording.js";
import { arrange, field, input } from "../controls.js";
import { Live } from "../live.js";
import { basemap, labels } from "../server.js";
import { askForChange } from "./change.js";
import { rowsTable, STATES } from "./rows.js";
import { showStation } from "./station.js";
import { kept, Tabs } from "./tabs.js";

const FILTER_LABELS = {
  status: message("Status"),
  findings: message("Findings"),
  t_op_agcy: message("Operator"),
  t_notice_type: message("Type"),
  t_stn_cls: message("Class"),
  t_fragment: message("Fragment"),
  t_action: message("Action"),
};
const FILTER_VALUES = {
  status: STATES,
  findings: {
    error: message("With errors"),
    warning: message("With warnings"),
    advice: message("With advice"),
  },
};

/**
 * `subject` says whose stations they are:
 *   name      under which the search is remembered
 *   request   a function that gives the request for a job
 *   changes   the `Changes` that are collected for it
 *   outcomes  for a register, a function that gives the buttons for a pending notice
 */
export class StationList {
  #picked = new Set();
  #selects = new Map();
  #filters = html("span", { class: "filters" });
  #counted = html("span", { role: "status" });
  #ways = html("span", { class: "row unprinted" });
  #results = html("div", {});
  #show = "rows";

  /** `before` and `after` are the screen's own tabs, and `title` is that of the list. */
  constructor(screen, subject, { title, before = {}, after = {} }) {
    const fresh = { tab: "", search: "", filters: {}, conditions: "", page: 0 };
    const address = location.hash;
    const { key, state, keep } = kept(`list:${subject.name}`, fresh);
    Object.assign(this, { screen, subject, state, keep });
    // Only a reload keeps the tab and the search. Whoever comes back expects the whole list.
    screen.signal.addEventListener("abort", () => {
      if (location.hash !== address) sessionStorage.removeItem(key);
    });
    this.#build();
    this.live = new Live(screen, {
      doing: message("Reading…"),
      request: () => subject.request("stations", { ...this.#query, ...this.#view }),
      extra: () => this.#show === "map" && basemap(),
      draw: (view, outlines) => this.#draw(view, outlines),
    });
    const own = (show, words) => [words, () => this.#showAs(show)];
    const tabs = {
      ...before,
      rows: own("rows", title),
      map: own("map", message("Map")),
      plots: own("plots", message("Plots")),
      ...after,
    };
    this.tabs = new Tabs(tabs, (tab) => {
      Object.assign(state, { tab, page: 0 });
      keep();
    });
  }

  /** Shows the tab that the user chose last, or else this one. */
  start(tab = "rows") {
    this.tabs.show(this.state.tab || tab);
  }

  /** Reads the stations again, if they are shown. */
  reload() {
    this.#picked.clear();
    this.isOutOfDate = !this.card.isConnected;
    if (!this.isOutOfDate) this.live.refresh({ anew: true });
  }

  /** `which` has a station's `id`, or the `number` of its notice. */
  open = (which) => showStation(this.subject, which);

  get #query() {
    const { search, filters, conditions } = this.state;
    return { search, filters, conditions };
  }

  get #view() {
    return { show: this.#show, page: this.state.page };
  }

  #build() {
    this.search = html("input", {
      type: "search",
      "aria-label": message("Search"),
      placeholder: message("Search: site, identifier, call sign, MHz or 470-478"),
      spellcheck: "false",
      input: () => this.#find({ search: this.search.value }),
    });
    this.conditions = input("", (conditions) => this.#find({ conditions }), { class: "wide" });
    const hint = message("For example: {examples}. Separate conditions with a semicolon.", {
      examples: "border=F,50; near=46.58,7.10,25; t_polar=H; t_hgt_agl=30..60",
    });
    const conditions = field(labels.where, this.conditions, hint);
    const more = html("div", { class: "conditions", hidden: !this.state.conditions }, conditions);
    const unfold = () => {
      more.hidden = !more.hidden && !this.state.conditions;
      this.conditions.focus();
    };
    this.search.value = this.state.search;
    this.conditions.value = this.state.conditions;
    this.card = html(
      "div",
      { class: "card review", change: (event) => event.stopPropagation() },
      html(
        "div",
        { class: "finder unprinted" },
        this.search,
        this.#filters,
        button(message("More filters"), unfold, "link"),
      ),
      more,
      html("p", { class: "found" }, this.#counted, this.#ways),
      this.#results,
    );
  }

  #showAs(show) {
    if (show !== this.#show) fill(this.#results);
    this.#show = show;
    this.live.refresh({ anew: this.isOutOfDate });
    this.isOutOfDate = false;
    return this.card;
  }

  /** It waits for the answer under way, since cancelling the first one would start it again. */
  async #find(changes) {
    if (!("page" in changes)) this.#picked.clear(); // A hidden station must never stay selected.
    Object.assign(this.state, { page: 0 }, changes);
    this.keep();
    await this.live.settled();
    if (!this.screen.signal.aborted) await this.live.refresh();
  }

  #findOnly(search) {
    this.search.value = search;
    this.conditions.value = "";
    this.#find({ search, filters: {}, conditions: "" });
  }

  #draw(view, outlines) {
    const { total, matching, filters } = view;
    const isUseful = ({ name, counts }) =>
      this.state.filters[name] || counts.length > 1 || counts[0]?.[1] < matching;
    const selects = filters.filter(isUseful).map((one) => this.#filter(one));
    arrange(this.#filters, selects);
    const showAll = () => {
      this.#findOnly("");
      this.search.focus();
    };
    fill(
      this.#counted,
      matching === total
        ? plural("{count} station", "{count} stations", total)
        : [
            plural("{shown} of {count} station", "{shown} of {count} stations", total, {
              shown: digits(matching),
            }),
            " ",
            button(message("Show all"), showAll, "link"),
          ],
    );
    this.#drawWays(view);
    if (!matching) return fill(this.#results, total > 0 && message("No station matches."));
    if (this.#show === "map") return fill(this.#results, this.#map(view, outlines));
    const onPick = () => this.#drawWays(view);
    const content =
      this.#show === "plots"
        ? plotsOf(view)
        : rowsTable(view.rows, { picked: this.#picked, onPick, open: this.open });
    fill(this.#results, content, this.#pager(view));
  }

  /** The same element each time, so that it keeps the focus. */
  #filter({ name, counts }) {
    const words = FILTER_LABELS[name];
    if (!this.#selects.has(name)) {
      const change = ({ target }) =>
        this.#find({ filters: { ...this.state.filters, [name]: target.value } });
      this.#selects.set(name, html("select", { "aria-label": words, change }));
    }
    const [select, chosen] = [this.#selects.get(name), this.state.filters[name] ?? ""];
    const isListed = !chosen || counts.some(([value]) => value === chosen);
    const option = ([value, count]) =>
      html("option", { value }, `${FILTER_VALUES[name]?.[value] ?? value} (${digits(count)})`);
    const all = html("option", { value: "" }, message("{filter}: all", { filter: words }));
    fill(select, all, (isListed ? counts : [[chosen, 0], ...counts]).map(option));
    select.value = chosen;
    select.classList.toggle("chosen", Boolean(chosen));
    return select;
  }

  #drawWays({ changeable }) {
    const { size } = this.#picked;
    const change = () => askForChange(this.subject, { ...this.#query, ids: [...this.#picked] });
    const hint = size
      ? plural("{count} is selected.", "{count} are selected.", size)
      : changeable > 1 &&
        message("All {count} are selected, unless you tick some.", { count: digits(changeable) });
    fill(
      this.#ways,
      html("span", { class: "hint" }, hint),
      changeable > 0 && button(message("Change the selected stations"), change),
    );
  }

  #pager({ start, size, rows, matching }) {
    const turn = (words, step, isPossible) => {
      const element = button(words, async () => {
        await this.#find({ page: start / size + step });
        const ways = [...this.#results.querySelectorAll(".pager > :enabled")];
        ways.at(step > 0 ? -1 : 0)?.focus({ preventScroll: true });
        this.card.scrollIntoView();
      });
      element.disabled = !isPossible;
      return element;
    };
    const span = { first: digits(start + 1), last: digits(start + rows.length) };
    return (
      matching > size &&
      html(
        "p",
        { class: "pager" },
        message("These are rows {first} to {last}.", span),
        turn(message("Previous"), -1, start > 0),
        turn(message("Next"), 1, start + size < matching),
      )
    );
  }

  #map({ places, occupied, bands }, outlines) {
    const notices = places.map(([number, position, otherEnds, doubtful, identifier, site]) => ({
      number,
      position,
      otherEnds,
      doubtful,
      identifier,
      site,
    }));
    const list = (search) => {
      this.#findOnly(search);
      this.tabs.choose("rows");
    };
    const choose = (chosen) =>
      chosen.length === 1
        ? this.open({ number: chosen[0].number })
        : list(chosen.map(({ number }) => `#${number}`).join(" "));
    const linkTo = (number) => {
      const name = noticeName(notices.find((one) => one.number === number));
      return button(name, () => this.open({ number }), "link");
    };
    const spots = placesOf(notices);
    const channels = occupied.map((edges) => ({ occupied: edges }));
    return [
      spots.length
        ? mapParts(new SiteMap(spots, outlines, choose), linkTo)
        : message("No notice has coordinates."),
      html("h2", {}, message("Frequencies")),
      stripParts(bands, channels, (from, to) => list(`${from}-${to}`)),
    ];
  }
}

function plotsOf({ plots: notices, credit }) {
  const plots = notices.flatMap((one) => one.patterns.map((pattern) => polarPlot(one, pattern)));
  if (!plots.length)
    return message("The stations on this page have no effective heights or antenna diagrams.");
  return [html("div", { class: "plots" }, plots), credit && html("p", { class: "note" }, credit)];
}
