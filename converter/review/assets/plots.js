// The map of sites and the polar plots, as SVG.

const radians = (degrees) => (degrees * Math.PI) / 180;
const point = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const nameOf = (notice) => notice.identifier || `notice ${notice.number}`;

function extent(values) {
  return values.reduce(
    ([low, high], v) => [Math.min(low, v), Math.max(high, v)],
    [Infinity, -Infinity],
  );
}

/** Round values, about `count` of them, that cover the range. */
function ticks(low, high, count) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= rough);
  const first = Math.floor(low / step);
  const length = Math.ceil(high / step) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(10)));
}

function placesOf(notices) {
  return notices.flatMap((notice) =>
    [notice.position, ...notice.otherEnds].filter(Boolean).map((at) => ({ notice, at })),
  );
}

/** The places that lie much farther from the middle than most do, the farthest first. */
function farPlaces(places) {
  const NEVER_FAR_DEGREES = 3;
  const TIMES_THE_USUAL = 5;
  const [east, north] = [0, 1].map((axis) => median(places.map(({ at }) => at[axis])));
  const distance = ({ at }) => Math.hypot((at[0] - east) * Math.cos(radians(north)), at[1] - north);
  const limit = Math.max(NEVER_FAR_DEGREES, TIMES_THE_USUAL * median(places.map(distance)));
  return places
    .filter((place) => distance(place) > limit)
    .sort((a, b) => distance(b) - distance(a));
}

/** A plain projection that fits every place, with true proportions at the middle latitude. */
function frameFor(places, width, height) {
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    extent(places.map(({ at }) => at[axis])),
  );
  const middle = [(west + east) / 2, (south + north) / 2];
  const squeeze = Math.max(Math.cos(radians(middle[1])), 0.2);
  const scale =
    0.8 * Math.min(width / ((east - west) * squeeze), height / Math.max(north - south, 0.2));
  const around = (centre, span) => [centre - span / 2, centre + span / 2];
  return {
    longitudes: around(middle[0], width / scale / squeeze),
    latitudes: around(middle[1], height / scale),
    project: ([longitude, latitude]) => [
      width / 2 + (longitude - middle[0]) * squeeze * scale,
      height / 2 - (latitude - middle[1]) * scale,
    ],
  };
}

function graticule({ longitudes, latitudes, project }, width, height) {
  const line = (degrees, d, sides, x, y) => [
    svg("path", { d, class: degrees ? "grid" : "zero" }),
    svg("text", { x, y }, `${Math.abs(degrees)}°${degrees ? sides[Number(degrees < 0)] : ""}`),
  ];
  const meridians = ticks(...longitudes, 12).filter((degrees) => Math.abs(degrees) <= 180);
  const parallels = ticks(...latitudes, 7).filter((degrees) => Math.abs(degrees) <= 90);
  return [
    ...meridians.flatMap((degrees) => {
      const [x] = project([degrees, 0]);
      return line(degrees, `M${x} 0V${height}`, "EW", x + 3, height - 4);
    }),
    ...parallels.flatMap((degrees) => {
      const [, y] = project([0, degrees]);
      return line(degrees, `M0 ${y}H${width}`, "NS", 3, y - 3);
    }),
  ];
}

/** Each kind of mark is one path, which keeps tens of thousands of places quick. */
function siteMap(places, far, choose) {
  const [width, height, MOST_LABELS] = [1000, 480, 8];
  const frame = frameFor(places, width, height);
  const moveTo = (at) => `M${point(frame.project(at))}`;
  const path = (name, steps) => svg("path", { class: name, d: [...new Set(steps)].join("") });
  const ends = places.filter(({ notice, at }) => at !== notice.position);
  const sites = places.filter(({ notice, at }) => at === notice.position);
  const links = ends.filter(({ notice }) => notice.position);
  const labelled = [];
  const labels = far.flatMap(({ notice, at }) => {
    const [x, y] = frame.project(at);
    const isCrowded = labelled.some(([u, v]) => Math.abs(u - x) < 120 && Math.abs(v - y) < 14);
    if (isCrowded || labelled.length === MOST_LABELS) return [];
    labelled.push([x, y]);
    return svg("text", { x, y: y - 14, class: "far", "text-anchor": "middle" }, nameOf(notice));
  });

  function click(event) {
    const screen = new DOMPoint(event.clientX, event.clientY);
    const { x, y } = screen.matrixTransform(event.currentTarget.getScreenCTM().inverse());
    const gap = ({ at }) => Math.hypot(frame.project(at)[0] - x, frame.project(at)[1] - y);
    const nearest = places.reduce((best, place) => (gap(place) < gap(best) ? place : best));
    if (gap(nearest) < 15) choose(nearest.notice.number);
  }

  return svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${height}`,
      class: places.length > 500 ? "crowded" : "",
      role: "img",
      "aria-label": "Map of the sites",
      click,
    },
    graticule(frame, width, height),
    path(
      "link",
      links.map(({ notice, at }) => `${moveTo(notice.position)}L${point(frame.project(at))}`),
    ),
    path(
      "end",
      ends.map(({ at }) => `${moveTo(at)}h0`),
    ),
    path(
      "site",
      sites.map(({ at }) => `${moveTo(at)}h0`),
    ),
    path(
      "far",
      far.map(({ at }) => `${moveTo(at)}m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0`),
    ),
    labels,
  );
}

/** North is up. A diagram has 0 dB on its rim, so that its main beam points outwards. */
function polarPlot(notice, { title, isHeight, values }) {
  const RADIUS = 90;
  const [unit, sign] = isHeight ? ["m", 1] : ["dB", -1];
  const [least, most] = extent(values.filter((value) => value !== null));
  const [low, high] = extent([0, least * sign, most * sign]);
  const rings = ticks(Math.min(low, high - 10), high, 3);
  const centre = 1.5 * rings[0] - 0.5 * rings[1];
  const radius = (value) => (RADIUS * (value - centre)) / (rings.at(-1) - centre);
  const polar = (r, azimuth) => [r * Math.sin(radians(azimuth)), -r * Math.cos(radians(azimuth))];
  const isWhole = !values.includes(null);
  const outline = [...values, values[0]].map((value, index) => {
    if (value === null) return "";
    const pen = index && values[index - 1] !== null ? "L" : "M";
    return `${pen}${point(polar(radius(value * sign), (index * 360) / values.length))}h0`;
  });
  const spokes = [0, 30, 60, 90, 120, 150].map(
    (azimuth) => `M${point(polar(RADIUS, azimuth))}L${point(polar(-RADIUS, azimuth))}`,
  );
  const compass = [..."NESW"].map((letter, index) => {
    const [x, y] = polar(RADIUS + 10, index * 90);
    return svg("text", { x, y: y + 4, "text-anchor": "middle" }, letter);
  });
  const plot = svg(
    "svg",
    { viewBox: "-115 -110 230 220", role: "img", "aria-label": title },
    svg("path", { d: spokes.join(""), class: "grid" }),
    rings.map((ring) => svg("circle", { r: radius(ring), class: ring ? "grid" : "zero" })),
    svg("path", { d: outline.join(""), class: isWhole ? "pattern" : "pattern open" }),
    rings.map((ring) => svg("text", { x: 3, y: 11 - radius(ring) }, `${ring * sign}`)),
    compass,
  );
  const range = `${least} to ${most} ${unit}${isWhole ? "" : "; incomplete"}`;
  const caption = [html("b", {}, nameOf(notice)), html("span", {}, title), html("span", {}, range)];
  return html("figure", {}, plot, html("figcaption", {}, caption));
}
