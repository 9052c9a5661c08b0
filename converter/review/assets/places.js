// The places of the notices, and their marks on the map.

import { html, svg } from "./dom.js";
import { MapFrame } from "./frame.js";
import { noticeName } from "./notices.js";
import { clamped, pathPoint, radians } from "./scales.js";
import { message } from "./wording.js";

const MAP_MARKS = {
  site: "h0",
  end: "h0",
  far: "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0",
  doubtful: "m0-11l10 17h-20z",
  located: "m-22 0h9m26 0h9m-22-22v9m0 26v9",
};

/** Every site, receiver and area. `isFar` marks those much farther from the middle than most. */
export function placesOf(notices) {
  const [NEVER_FAR_DEGREES, TIMES_THE_USUAL, MOST] = [3, 3, 0.9];
  const places = notices.flatMap((notice) =>
    [notice.position, ...notice.otherEnds].filter(Boolean).map((at) => ({
      notice,
      at,
      isSite: at === notice.position,
      isDoubtful: notice.doubtful.some((other) => other[0] === at[0] && other[1] === at[1]),
    })),
  );
  const trusted = places.filter((place) => !place.isDoubtful);
  const usual = trusted.some((place) => place.isSite) ? trusted : places;
  const quantile = (share, measure) =>
    Float64Array.from(usual, measure).sort()[Math.floor(share * (usual.length - 1))];
  const [east, north] = [0, 1].map((axis) => quantile(0.5, ({ at }) => at[axis]));
  const distance = ({ at }) => Math.hypot((at[0] - east) * MapFrame.squeeze(north), at[1] - north);
  const limit = Math.max(NEVER_FAR_DEGREES, TIMES_THE_USUAL * quantile(MOST, distance));
  const hasCore = places.some((place) => place.isSite && distance(place) <= limit);
  for (const place of places) place.isFar = hasCore && distance(place) > limit;
  return places;
}

export const standsOut = (place) => place.isDoubtful || place.isFar;
export const standingOut = (places) =>
  places.filter(standsOut).sort((a, b) => b.isDoubtful - a.isDoubtful);

/** Each kind of mark is one path, which keeps tens of thousands of places quick. */
export function markPath(kind, points) {
  const steps = points.map((point) => `M${pathPoint(point)}${MAP_MARKS[kind]}`);
  return svg("path", { class: kind, d: [...new Set(steps)].join("") });
}

/** `spots` are places with their `point` in the frame. */
export function placeMarks(frame, spots) {
  const MANY = 400;
  const inView = spots.filter(({ point }) => !MapFrame.beyond(point));
  const marks = (kind, test) =>
    markPath(
      kind,
      inView.filter(test).map(({ point }) => point),
    );
  const links = spots
    .filter((spot) => !spot.isSite && spot.notice.position)
    .filter((spot) => inView.length <= MANY || spot.isDoubtful)
    .map(({ notice, point }) => [frame.project(notice.position), point])
    .filter((ends) => ends.some((point) => !MapFrame.beyond(point)));
  return svg(
    "g",
    { class: inView.length > MANY ? "crowded" : "" },
    svg("path", {
      class: "link",
      d: links.map((ends) => `M${ends.map(pathPoint).join("L")}`).join(""),
    }),
    marks("end", ({ isSite }) => !isSite),
    marks("site", ({ isSite }) => isSite),
    marks("far", ({ isFar, isDoubtful }) => isFar && !isDoubtful),
    marks("doubtful", ({ isDoubtful }) => isDoubtful),
    placeLabels(inView),
  );
}

/** What stands out is named first, and the other sites if they are few. */
function placeLabels(inView) {
  const [MOST, LETTERS, LETTER_WIDTH] = [40, 24, 7];
  const sites = inView.filter((spot) => spot.isSite && !standsOut(spot));
  const wanted = [...standingOut(inView).slice(0, MOST), ...(sites.length > MOST ? [] : sites)];
  const taken = [];
  return wanted.flatMap((spot) => {
    const name = (!standsOut(spot) && spot.notice.site) || noticeName(spot.notice);
    const text = name.length > LETTERS ? `${name.slice(0, LETTERS)}…` : name;
    const half = (text.length * LETTER_WIDTH) / 2;
    const x = clamped(spot.point[0], half + 4, MapFrame.WIDTH - half - 4);
    const y = Math.max(spot.point[1] - (standsOut(spot) ? 16 : 8), 12);
    if (taken.some(([u, v, w]) => Math.abs(u - x) < w + half && Math.abs(v - y) < 14)) return [];
    taken.push([x, y, half]);
    const kind = spot.isDoubtful ? "name alarm" : "name";
    return svg("text", { x, y, class: kind, "text-anchor": "middle" }, text);
  });
}

/** For what stands out but is not in view, a `point` on the edge and the `angle` towards it. */
export function edgePointers(spots) {
  const APART = 30;
  const REACH = [MapFrame.WIDTH / 2 - 64, MapFrame.HEIGHT / 2 - 36]; // Clear of the degrees.
  const middle = [MapFrame.WIDTH / 2, MapFrame.HEIGHT / 2];
  const pointers = [];
  for (const spot of standingOut(spots).filter(({ point }) => MapFrame.beyond(point))) {
    const way = spot.point.map((value, axis) => value - middle[axis]);
    const share = Math.min(...way.map((length, axis) => REACH[axis] / Math.abs(length)));
    const [x, y] = way.map((length, axis) => middle[axis] + length * share);
    if (pointers.every(({ point }) => Math.hypot(point[0] - x, point[1] - y) > APART)) {
      pointers.push({ ...spot, point: [x, y], angle: Math.atan2(way[1], way[0]) / radians(1) });
    }
  }
  return pointers;
}

export function pointerMark({ point, angle, isDoubtful }) {
  const transform = `translate(${pathPoint(point)}) rotate(${angle})`;
  const kind = isDoubtful ? "pointer alarm" : "pointer";
  return svg("path", { class: kind, transform, d: "M13 0l-12-9v5h-12v8h12v5z" });
}

export function mapKey() {
  const entry = (mark, text) =>
    html("li", {}, svg("svg", { viewBox: "-14 -14 28 28", "aria-hidden": "true" }, mark), text);
  const sample = (kind) => markPath(kind, [[0, 0]]);
  return html(
    "ul",
    { class: "key" },
    entry(sample("site"), message("Site")),
    entry(sample("end"), message("Receiver or area")),
    entry(sample("doubtful"), message("Has a finding")),
    entry(sample("far"), message("Far from the rest")),
    entry(pointerMark({ point: [0, 0], angle: 0 }), message("Either, off the map")),
  );
}
