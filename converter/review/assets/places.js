// The places of the notices, and their marks on the map.
"use strict";

const MAP_MARKS = {
  site: "h0",
  end: "h0",
  far: "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0",
  doubtful: "m0-11l10 17h-20z",
  located: "m-22 0h9m26 0h9m-22-22v9m0 26v9",
};

/** Every site, receiver and area. `isFar` marks those much farther from the middle than most. */
function placesOf(notices) {
  const [NEVER_FAR_DEGREES, TIMES_THE_USUAL] = [3, 5];
  const places = notices.flatMap((notice) =>
    [notice.position, ...notice.otherEnds].filter(Boolean).map((at) => ({
      notice,
      at,
      isSite: at === notice.position,
      isDoubtful: notice.doubtful.some((other) => other[0] === at[0] && other[1] === at[1]),
    })),
  );
  const trusted = places.filter((place) => !place.isDoubtful);
  const usual = trusted.length ? trusted : places;
  const median = (measure) => usual.map(measure).sort((a, b) => a - b)[usual.length >> 1];
  const [east, north] = [0, 1].map((axis) => median(({ at }) => at[axis]));
  const distance = ({ at }) => Math.hypot((at[0] - east) * MapFrame.squeeze(north), at[1] - north);
  const limit = Math.max(NEVER_FAR_DEGREES, TIMES_THE_USUAL * median(distance));
  return places.map((place) => ({ ...place, isFar: distance(place) > limit }));
}

const standsOut = (place) => place.isDoubtful || place.isFar;

/** Each kind of mark is one path, which keeps tens of thousands of places quick. */
function markPath(kind, points) {
  const steps = points.map((point) => `M${pathPoint(point)}${MAP_MARKS[kind]}`);
  return svg("path", { class: kind, d: [...new Set(steps)].join("") });
}

/** `spots` are places with their `point` in the frame. */
function placeMarks(frame, spots) {
  const [MANY, MOST_LINKS] = [400, 1500];
  const inView = spots.filter(({ point }) => !MapFrame.beyond(point));
  const marks = (kind, test) =>
    markPath(
      kind,
      inView.filter(test).map(({ point }) => point),
    );
  const links = spots
    .filter(({ isSite, notice }) => !isSite && notice.position)
    .map(({ notice, point }) => [frame.project(notice.position), point])
    .filter((ends) => ends.some((point) => !MapFrame.beyond(point)));
  const lines = links.length > MOST_LINKS ? [] : links;
  return svg(
    "g",
    { class: inView.length > MANY || links.length > MANY ? "crowded" : "" },
    svg("path", {
      class: "link",
      d: lines.map((ends) => `M${ends.map(pathPoint).join("L")}`).join(""),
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
  const wanted = [...inView.filter(standsOut).slice(0, MOST), ...(sites.length > MOST ? [] : sites)];
  const taken = [];
  return wanted.flatMap((spot) => {
    const name = (!standsOut(spot) && spot.notice.site) || noticeName(spot.notice);
    const text = name.length > LETTERS ? `${name.slice(0, LETTERS)}…` : name;
    const half = (text.length * LETTER_WIDTH) / 2;
    const x = clamped(spot.point[0], half + 4, MapFrame.WIDTH - half - 4);
    const y = Math.max(spot.point[1] - (standsOut(spot) ? 16 : 8), 12);
    if (taken.some(([u, v, w]) => Math.abs(u - x) < w + half && Math.abs(v - y) < 14)) return [];
    taken.push([x, y, half]);
    const kind = standsOut(spot) ? "name alarm" : "name";
    return svg("text", { x, y, class: kind, "text-anchor": "middle" }, text);
  });
}

/** For what stands out but is not in view, a `point` on the edge and the `angle` towards it. */
function edgePointers(spots) {
  const [INSET, APART] = [22, 30];
  const middle = [MapFrame.WIDTH / 2, MapFrame.HEIGHT / 2];
  const pointers = [];
  for (const spot of spots.filter((spot) => standsOut(spot) && MapFrame.beyond(spot.point))) {
    const way = spot.point.map((value, axis) => value - middle[axis]);
    const share = Math.min(...way.map((length, axis) => (middle[axis] - INSET) / Math.abs(length)));
    const [x, y] = way.map((length, axis) => middle[axis] + length * share);
    if (pointers.every(({ point }) => Math.hypot(point[0] - x, point[1] - y) > APART)) {
      pointers.push({ ...spot, point: [x, y], angle: Math.atan2(way[1], way[0]) / radians(1) });
    }
  }
  return pointers;
}

function pointerMark({ point, angle }) {
  const transform = `translate(${pathPoint(point)}) rotate(${angle})`;
  return svg("path", { class: "pointer", transform, d: "M13 0l-12-9v5h-12v8h12v5z" });
}

function mapKey() {
  const entry = (mark, text) =>
    html("li", {}, svg("svg", { viewBox: "-14 -14 28 28", "aria-hidden": "true" }, mark), text);
  const sample = (kind) => markPath(kind, [[0, 0]]);
  return html(
    "ul",
    { class: "key" },
    entry(sample("site"), "Site"),
    entry(sample("end"), "Receiver, or centre of an area"),
    entry(sample("doubtful"), "Doubtful: see its finding"),
    entry(sample("far"), "Far from the rest"),
    entry(pointerMark({ point: [0, 0], angle: 0 }), "One of those two, off the map"),
  );
}
