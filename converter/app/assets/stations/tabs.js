// Tabs, of which the chosen one is remembered through a reload.

import { fill, html } from "../../review/dom.js";
import { digits } from "../../review/wording.js";

/** What a tab of the browser keeps under a name, or else `fresh`. `keep` stores it again. */
export function kept(name, fresh) {
  const key = `${location.pathname}${name}`;
  const state = JSON.parse(sessionStorage.getItem(key)) ?? fresh;
  return { key, state, keep: () => sessionStorage.setItem(key, JSON.stringify(state)) };
}

export class Tabs {
  #panel = html("div", { role: "tabpanel" });
  #buttons = {};

  /** `tabs` has, by name, a title and a function that gives the content. */
  constructor(tabs, onChoice) {
    Object.assign(this, { tabs, onChoice });
    for (const [name, [title]] of Object.entries(tabs)) {
      const attributes = { type: "button", role: "tab", click: () => this.choose(name) };
      this.#buttons[name] = html("button", attributes, title, html("span", { class: "count" }));
    }
    const keydown = (event) => this.#move({ ArrowLeft: -1, ArrowRight: 1 }[event.key]);
    const list = Object.values(this.#buttons);
    const bar = html("div", { class: "tabs unprinted", role: "tablist", keydown }, list);
    this.element = html("div", {}, bar, this.#panel);
  }

  choose(name) {
    this.onChoice(name);
    this.show(name);
  }

  show(name) {
    this.shown = name;
    for (const [own, tab] of Object.entries(this.#buttons)) {
      tab.ariaSelected = own === name;
      tab.tabIndex = own === name ? 0 : -1;
    }
    const [title, content] = this.tabs[name];
    this.#panel.ariaLabel = title;
    fill(this.#panel, content());
  }

  count(name, number) {
    fill(this.#buttons[name].lastChild, number > 0 && digits(number));
  }

  #move(step) {
    if (!step) return;
    const names = Object.keys(this.tabs);
    this.choose(names.at((names.indexOf(this.shown) + step) % names.length));
    this.#buttons[this.shown].focus();
  }
}
