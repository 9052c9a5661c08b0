// The map of the sites, and the ways to move about in it.

import { button, fill, growingTable, html, svg } from "./dom.js";
import { decodedRing, graticule, landPath, MapFrame, scaleBar } from "./frame.js";
import { positionText } from "./notices.js";
import {
  edgePointers,
  mapKey,
  markPath,
  placeMarks,
  pointerMark,
  standingOut,
  standsOut,
} from "./places.js";
import { clamped, pointerAt } from "./scales.js";
import { message } from "./wording.js";

export class SiteMap {
  static ZOOM = 2;
  static STEP = 100;
  static REACH = 14;

  /** `choose` is given the notices at a place that was clicked. */
  constructor(places, basemap, choose) {
    Object.assign(this, { places, choose, rings: basemap.map(decodedRing), located: [] });
    this.drawing = svg("svg", {
      viewBox: `0 0 ${MapFrame.WIDTH} ${MapFrame.HEIGHT}`,
      class: "map",
      role: "img",
      "aria-label": message(
        "Map of the sites. Plus and minus zoom, the arrow keys move, and 0 fits.",
      ),
      tabindex: 0,
      keydown: (event) => this.pressKey(event),
      wheel: (event) => this.turnWheel(event),
      pointerdown: (event) => this.grip(event),
      pointermove: (event) => this.movePointer(event),
      pointerup: (event) => this.release(event),
      pointercancel: () => (this.drag = null),
    });
    this.fit();
  }

  show(frame) {
    this.frame = frame;
    const spots = this.places;
    for (const spot of spots) spot.point = frame.project(spot.at);
    const pointers = edgePointers(spots);
    this.targets = [...pointers, ...spots.filter(({ point }) => !MapFrame.beyond(point))];
    fill(
      this.drawing,
      landPath(frame, this.rings),
      graticule(frame),
      placeMarks(frame, spots),
      markPath(
        "located",
        this.located.map((at) => frame.project(at)),
      ),
      pointers.map(pointerMark),
      scaleBar(frame),
    );
  }

  fit({ withFar = false } = {}) {
    const wanted = this.places.filter(({ isFar }) => withFar || !isFar);
    this.located = [];
    this.show(MapFrame.around(wanted.map(({ at }) => at)));
  }

  zoom(steps, fixed) {
    this.show(this.frame.zoomed(SiteMap.ZOOM ** steps, fixed));
  }

  /** A far place is shown from high up, since the question is then which country or sea it is. */
  locate({ at, isFar }) {
    const FROM_HIGH_UP = 20;
    this.located = [at];
    const near = Math.max(this.frame.scale, MapFrame.around([at]).scale);
    this.show(new MapFrame(at, isFar ? FROM_HIGH_UP : near));
    this.drawing.focus({ preventScroll: true });
    this.drawing.scrollIntoView({ block: "nearest" });
  }

  pressKey(event) {
    const move = (right, down) => () =>
      this.show(this.frame.moved(right * SiteMap.STEP, down * SiteMap.STEP));
    const action = {
      "+": () => this.zoom(1),
      "=": () => this.zoom(1),
      "-": () => this.zoom(-1),
      0: () => this.fit(),
      ArrowLeft: move(-1, 0),
      ArrowRight: move(1, 0),
      ArrowUp: move(0, -1),
      ArrowDown: move(0, 1),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  /** The wheel alone scrolls the page, so that the map does not trap a reader who passes it. */
  turnWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(clamped(-event.deltaY / 100, -0.5, 0.5), pointerAt(event));
  }

  grip(event) {
    if (event.button) return;
    this.drag = { from: pointerAt(event), frame: this.frame, hasMoved: false };
    this.drawing.setPointerCapture(event.pointerId);
  }

  movePointer(event) {
    const TREMOR = 4;
    const point = pointerAt(event);
    this.drawing.classList.toggle("aimed", !this.drag && Boolean(this.targetAt(point)));
    if (!this.drag) return;
    const way = this.drag.from.map((value, axis) => value - point[axis]);
    this.drag.hasMoved ||= Math.hypot(...way) > TREMOR;
    if (this.drag.hasMoved) this.show(this.drag.frame.moved(...way));
  }

  release(event) {
    const target = this.drag?.hasMoved === false && this.targetAt(pointerAt(event));
    this.drag = null;
    if (!target) return;
    if ("angle" in target) return this.locate(target);
    const here = this.places.filter(({ at }) => at[0] === target.at[0] && at[1] === target.at[1]);
    this.choose([...new Set(here.map(({ notice }) => notice))]);
  }

  /** A large mark lies on top of the dots around it, so it takes the click from them. */
  targetAt([x, y]) {
    const gap = ({ point }) => Math.hypot(point[0] - x, point[1] - y);
    const within = this.targets.filter((target) => gap(target) < SiteMap.REACH);
    return within.sort((a, b) => standsOut(b) - standsOut(a) || gap(a) - gap(b))[0];
  }
}

function mapControls(map) {
  const hasFar = map.places.some(({ isFar }) => isFar);
  return html(
    "div",
    { class: "controls screen" },
    button(message("Zoom in"), () => map.zoom(1)),
    button(message("Zoom out"), () => map.zoom(-1)),
    button(message("Fit the sites"), () => map.fit()),
    hasFar && button(message("Fit the far ones too"), () => map.fit({ withFar: true })),
    html(
      "span",
      { class: "note" },
      message("Click a site for its notice. Drag to move; Ctrl+wheel zooms."),
    ),
  );
}

function whyMarked({ isSite, isDoubtful, isFar }) {
  if (isSite) {
    if (!isDoubtful) return message("Site far from the rest");
    return isFar
      ? message("Site with a finding, far from the rest")
      : message("Site with a finding");
  }
  if (!isDoubtful) return message("Receiver or area far from the rest");
  return isFar
    ? message("Receiver or area with a finding, far from the rest")
    : message("Receiver or area with a finding");
}

/** What stands out, in words: for paper, for the keyboard, and for what is off the map. */
function placesToCheck(map, linkTo) {
  const wanted = standingOut(map.places);
  const row = (place) => [
    linkTo(place.notice.number),
    button(positionText(place.at), () => map.locate(place), "link"),
    whyMarked(place),
  ];
  const headings = [message("Notice"), message("Position"), message("Why it is marked")];
  return html(
    "div",
    { class: "to-check" },
    wanted.length > 0 && growingTable(headings, wanted, row),
  );
}

export function mapParts(map, linkTo) {
  const credit = message(
    "Coasts and borders are from Natural Earth, and are approximate. They imply no opinion on the status of any territory or on its frontiers.",
  );
  return [
    html(
      "div",
      { class: "unbroken" },
      mapControls(map),
      map.drawing,
      mapKey(),
      html("p", { class: "note credit" }, credit),
    ),
    placesToCheck(map, linkTo),
  ];
}
