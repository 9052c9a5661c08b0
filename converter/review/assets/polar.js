// The polar plot of effective heights or of an antenna diagram.

import { html, svg } from "./dom.js";
import { COMPASS, noticeName } from "./notices.js";
import { extentOf, pathPoint, radians, roundTicks } from "./scales.js";
import { digits, message } from "./wording.js";

/** North is up. A diagram has 0 dB on its rim, so that its main beam points outwards. */
export function polarPlot(notice, { title, isHeight, values }) {
  const RADIUS = 90;
  const [unit, sign] = isHeight ? ["m", 1] : ["dB", -1];
  const [least, most] = extentOf(values.filter((value) => value !== null));
  const [low, high] = extentOf([0, least * sign, most * sign]);
  const rings = roundTicks(Math.min(low, high - 10), high, 3);
  const centre = 1.5 * rings[0] - 0.5 * rings[1];
  const radius = (value) => (RADIUS * (value - centre)) / (rings.at(-1) - centre);
  const polar = (r, azimuth) => [r * Math.sin(radians(azimuth)), -r * Math.cos(radians(azimuth))];
  const isWhole = !values.includes(null);
  const outline = [...values, values[0]].map((value, index) => {
    if (value === null) return "";
    const pen = index && values[index - 1] !== null ? "L" : "M";
    return `${pen}${pathPoint(polar(radius(value * sign), (index * 360) / values.length))}h0`;
  });
  const spokes = [0, 30, 60, 90, 120, 150].map(
    (azimuth) => `M${pathPoint(polar(RADIUS, azimuth))}L${pathPoint(polar(-RADIUS, azimuth))}`,
  );
  const compass = Object.values(COMPASS).map((letter, index) => {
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
  const ends = { least: digits(least), most: digits(most), unit };
  const range = isWhole
    ? message("{least} to {most} {unit}", ends)
    : message("{least} to {most} {unit}; incomplete", ends);
  const lines = [title, range].map((line) => html("span", {}, line));
  return html("figure", {}, plot, html("figcaption", {}, html("b", {}, noticeName(notice)), lines));
}
