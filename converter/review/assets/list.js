// The list of notices with its filters, and the polar plots that follow it.

import { causeName, countedFindings } from "./causes.js";
import { button, fill, html, tableParts } from "./dom.js";
import { distinctValues, havingValue, noticeName, occupies, positionText } from "./notices.js";
import { polarPlot } from "./polar.js";
import { digits, message, plural } from "./wording.js";

const HEADINGS = [
  message("No."),
  message("Identifier"),
  message("Type"),
  message("Action"),
  message("Provision"),
  message("MHz"),
  message("Class"),
  message("Site"),
  message("Position"),
  message("Findings"),
];

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Every word must fit, but of several #numbers any one. `470-478` may be a range of MHz. */
function searchFor(typed) {
  const all = folded(typed).split(/\s+/);
  const isNumber = (word) => /^#\d+$/.test(word);
  const numbers = new Set(all.filter(isNumber).map((word) => Number(word.slice(1))));
  const words = all
    .filter((word) => !isNumber(word))
    .map((word) => (/^[\d,-]+$/.test(word) ? word.replaceAll(",", ".") : word))
    .map((word) => [word, /^([\d.]+)-([\d.]+)$/.exec(word)?.slice(1).map(Number)]);
  return (notice) => {
    const { number, identifier, site, frequency, stationClass, provision, category } = notice;
    const signs = notice.values[0]?.[1].filter(([key]) => key === "t_call_sign") ?? [];
    const facts = [identifier, site, frequency, stationClass, provision, category];
    const text = folded([...facts, ...signs.map(([, sign]) => sign)].join(" "));
    const fits = ([word, mhz]) =>
      text.includes(word) || (mhz && mhz[0] < mhz[1] && occupies(notice, ...mhz));
    return (!numbers.size || numbers.has(number)) && words.every(fits);
  };
}

export class NoticeList {
  static PAGE_SIZE = 50;

  /** `locate` is given a notice whose position was clicked, and `open` one whose name was. */
  constructor(notices, causes, { locate, open }) {
    Object.assign(this, { notices, locate, open, page: 0 });
    const option = (value, label = value) => html("option", { value }, label);
    const options = (values) => values.map((value) => option(value));
    const present = (key) => options(distinctValues(notices, key));
    const select = (name, label, every, others) =>
      html("select", { name, "aria-label": label }, option("", every), others);
    this.fields = {
      search: html("input", {
        name: "search",
        type: "search",
        "aria-label": message("Search"),
        placeholder: message("Identifier, site, 470-478 (MHz) or #number"),
      }),
      type: select("type", message("Type"), message("Every type"), present("type")),
      action: select("action", message("Action"), message("Every action"), present("action")),
      state: select("state", message("Findings"), message("With or without findings"), [
        option("error", message("With errors")),
        option("warning", message("With warnings")),
        option("advice", message("With advice")),
        ...options([...new Set(causes.map(causeName))]),
      ]),
    };
    this.filters = html(
      "div",
      { class: "controls screen", input: () => this.turnTo(0) },
      Object.values(this.fields),
      button(message("Show all"), () => this.search("")),
    );
    this.shown = html("span", { class: "shown", role: "status" });
    this.previous = button(message("Previous"), () => this.turnTo(this.page - 1));
    this.next = button(message("Next"), () => this.turnTo(this.page + 1));
    this.pager = html("span", { class: "pager screen" }, this.previous, this.next);
    this.table = html("table", { class: "list" });
    this.messages = html("ul", { class: "messages" });
    this.plotted = html("p", { class: "lead" });
    this.plots = html("div", { class: "plots" });
    this.draw();
  }

  get listParts() {
    const status = html("p", { class: "lead" }, this.shown, this.pager);
    return [this.filters, status, this.table, this.messages];
  }

  get plotParts() {
    return [this.plotted, this.plots];
  }

  search(text) {
    for (const field of Object.values(this.fields)) field.value = "";
    this.fields.search.value = text;
    this.turnTo(0);
  }

  /** Searches on behalf of another part of the review, and brings the reader here. */
  reveal(text) {
    this.search(text);
    this.fields.search.focus({ preventScroll: true });
    this.filters.parentElement.scrollIntoView();
  }

  turnTo(page) {
    this.page = page;
    this.draw();
  }

  matching() {
    const { search, state } = this.fields;
    let notices = this.notices.filter(searchFor(search.value));
    for (const key of ["type", "action"]) {
      if (this.fields[key].value) notices = havingValue(notices, key, this.fields[key].value);
    }
    const isWanted = ({ cause }) => [cause.severity, causeName(cause)].includes(state.value);
    return notices.filter(({ findings }) => !state.value || findings.some(isWanted));
  }

  /** On paper the list is whole. Plots are always those of one page, since each is costly. */
  draw({ whole = false } = {}) {
    const matching = this.matching();
    const start = this.page * NoticeList.PAGE_SIZE;
    const onPage = matching.slice(start, start + NoticeList.PAGE_SIZE);
    const rows = (whole ? matching : onPage).map((notice) => this.cellsOf(notice, whole));
    fill(this.table, tableParts(HEADINGS, rows));
    fill(this.messages, this.fields.search.value.startsWith("#") ? onPage.flatMap(messagesOf) : []);

    const isPaged = matching.length > NoticeList.PAGE_SIZE;
    const span = { first: digits(start + 1), last: digits(start + onPage.length) };
    const shown = digits(matching.length);
    fill(
      this.shown,
      plural("{shown} of {count} notice.", "{shown} of {count} notices.", this.notices.length, {
        shown,
      }),
      isPaged && !whole && [" ", message("These are rows {first} to {last}.", span)],
    );
    this.pager.hidden = !isPaged;
    this.previous.disabled = this.page === 0;
    this.next.disabled = start + onPage.length === matching.length;

    const plots = onPage.flatMap((notice) =>
      notice.patterns.map((pattern) => polarPlot(notice, pattern)),
    );
    fill(
      this.plotted,
      plural(
        "{count} plot for the notices on this page of the list.",
        "{count} plots for the notices on this page of the list.",
        plots.length,
      ),
    );
    fill(this.plots, plots);
  }

  cellsOf(notice, isForPaper) {
    const { provision, category, findings } = notice;
    const severity = findings[0]?.cause.severity;
    const count = findings.filter(({ cause }) => cause.severity === severity).length;
    const link = (text, act) => (isForPaper ? text : button(text, () => act(notice), "link"));
    return [
      notice.number,
      link(noticeName(notice), this.open),
      notice.type,
      html("span", { class: notice.action === "SUPPRESS" && "suppress" }, notice.action),
      category === "secondary" ? message("{provision}, secondary", { provision }) : provision,
      notice.frequency,
      notice.stationClass,
      notice.site,
      notice.position && link(positionText(notice.position), this.locate),
      severity && html("span", { class: severity }, countedFindings(count, severity)),
    ];
  }
}

function messagesOf(notice) {
  return notice.findings.map(({ cause, text }) =>
    html(
      "li",
      { class: cause.severity },
      message("{notice}: {message}", { notice: noticeName(notice), message: text }),
    ),
  );
}
