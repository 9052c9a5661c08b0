// The terrain that effective heights need: which tiles are missing, and the ways to get them.

import { button, fill, html } from "../../review/dom.js";
import { listing, message, plural } from "../../review/wording.js";
import { performBlocked } from "../activity.js";
import { card, field, fold, input, markFault } from "../controls.js";
import { optionField } from "../options.js";
import { labels } from "../server.js";

const TILES_NAMED = 40;

export class TerrainCard {
  #state = html("div", {});
  #failures = html("div", {});

  constructor(stage) {
    const { filling } = stage.work.answers;
    this.stage = stage;
    this.folder = input(filling.terrain, (path) => (filling.terrain = path), { class: "wide" });
    const hint = message("The whole path of a folder of SRTM or GeoTIFF files. It is only read.");
    const own = [
      field(message("A folder of your own"), this.folder, hint),
      optionField(filling, "missing_is_sea"),
    ];
    const isOpen = Boolean(filling.terrain || filling.missing_is_sea);
    const other = fold(message("Other terrain"), html("div", { class: "fields" }, own), isOpen);
    this.element = card(labels.terrain, this.#state, this.#failures, other);
  }

  show({ count, source, missing, fault }) {
    const need = plural(
      "{count} notice needs heights from terrain.",
      "{count} notices need heights from terrain.",
      count,
    );
    const isOwn = Boolean(this.folder.value);
    markFault(this.folder, isOwn ? fault : null);
    let state = html(
      "p",
      { class: "state done" },
      "✓ ",
      message("The terrain is here. The heights are calculated in the last step."),
    );
    if (fault) state = !isOwn && html("p", { class: "fault" }, fault);
    else if (missing.length) state = this.#missing(missing, source, isOwn);
    if (!missing?.length) fill(this.#failures); // The tiles have come in another way.
    fill(this.#state, html("p", { class: "hint" }, need), state);
    return this.element;
  }

  #missing(names, source, isOwn) {
    const rest = names.length - TILES_NAMED;
    const named =
      rest > 0
        ? [...names.slice(0, TILES_NAMED), plural("{count} more", "{count} more", rest)]
        : names;
    const tiles = plural(
      "{count} tile is missing: {names}.",
      "{count} tiles are missing: {names}.",
      names.length,
      { names: listing(named) },
    );
    const privacy = message(
      "They come from {source}, whose server learns which squares of one degree you want. You can also drop tiles here.",
      { source },
    );
    const way = html(
      "p",
      { class: "row" },
      button(labels.download, () => this.#download()),
      html("span", { class: "hint" }, privacy),
    );
    return [html("p", {}, tiles), !isOwn && way];
  }

  async #download() {
    const request = this.stage.request("download");
    const outcome = await performBlocked(message("Downloading terrain…"), request);
    fill(this.#failures, html("pre", { class: "fault" }, outcome?.failures.join("\n")));
    this.stage.screen.refresh();
  }
}
