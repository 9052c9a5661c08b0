// The strip that shows where in the two bands the notices lie.

import { html, svg } from "./dom.js";
import { occupies } from "./notices.js";
import { pathPoint, pointerAt, roundStep, roundTicks, tidied } from "./scales.js";
import { digits, message, plural } from "./wording.js";

/** For each slice of the band, how many notices have part of their bandwidth in it. */
function bandSlices([low, high], notices) {
  const step = roundStep((high - low) / 400);
  const slices = Array.from({ length: Math.round((high - low) / step) }, (_, index) => ({
    from: tidied(low + index * step),
    to: tidied(low + (index + 1) * step),
    count: 0,
  }));
  for (const notice of notices) {
    const [first, last] = notice.occupied.map((mhz) => Math.floor((mhz - low) / step));
    for (const slice of slices.slice(Math.max(first - 1, 0), last + 2)) {
      if (occupies(notice, slice.from, slice.to)) slice.count += 1;
    }
  }
  return slices;
}

/** `choose` is given the ends of a slice that was clicked, in MHz. */
function bandStrip([low, high], notices, choose) {
  const [LEFT, WIDTH, TOP, HEIGHT, REACH_MHZ] = [36, 944, 6, 48, (high - low) / 100];
  const x = (mhz) => LEFT + (WIDTH * (mhz - low)) / (high - low);
  const slices = bandSlices([low, high], notices).filter(({ count }) => count);
  const most = Math.max(1, ...slices.map(({ count }) => count));
  const floor = TOP + HEIGHT;
  const bars = slices.map(({ from, to, count }) => {
    const top = floor - Math.max(2, (HEIGHT * count) / most);
    return `M${pathPoint([x(from), floor])}V${top.toFixed(1)}H${x(to).toFixed(1)}V${floor}z`;
  });
  const isClear = (mhz) => x(mhz) > x(low) + 30 && x(mhz) < x(high) - 30;
  const marked = [low, ...roundTicks(low, high, 14).filter(isClear), high];
  const label = (text, at, anchor) => svg("text", { ...at, "text-anchor": anchor }, text);

  function click(event) {
    const mhz = low + ((pointerAt(event)[0] - LEFT) * (high - low)) / WIDTH;
    const gap = ({ from, to }) => Math.abs((from + to) / 2 - mhz);
    const [nearest] = [...slices].sort((a, b) => gap(a) - gap(b));
    if (nearest && gap(nearest) < REACH_MHZ) choose(nearest.from, nearest.to);
  }

  const title = plural(
    "{low} to {high} MHz: {count} notice",
    "{low} to {high} MHz: {count} notices",
    notices.length,
    { low, high },
  );
  const drawing = svg(
    "svg",
    { viewBox: `0 0 1000 ${floor + 20}`, role: "img", "aria-label": title, click },
    svg("rect", { class: "band", x: LEFT, y: TOP, width: WIDTH, height: HEIGHT }),
    svg("path", { class: "grid", d: marked.map((m) => `M${x(m)} ${TOP}V${floor + 4}`).join("") }),
    svg("path", { class: "bars", d: bars.join("") }),
    marked.map((mhz) => label(`${mhz}`, { x: x(mhz), y: floor + 16 }, "middle")),
    label(digits(most), { x: LEFT - 5, y: TOP + 8 }, "end"),
    label("0", { x: LEFT - 5, y: floor }, "end"),
  );
  return html("div", { class: "strip" }, html("p", {}, title), drawing);
}

export function stripParts(bands, notices, choose) {
  const inBands = bands.map((band) => notices.filter((notice) => occupies(notice, ...band)));
  const others = notices.length - new Set(inBands.flat()).size;
  return [
    ...bands.map((band, index) => bandStrip(band, inBands[index], choose)),
    html(
      "p",
      { class: "note" },
      message("A bar counts the notices whose bandwidth reaches into it."),
      " ",
      html("span", { class: "screen" }, message("Click it to list them."), " "),
      others > 0 &&
        plural(
          "Not shown: {count} notice with no frequency in these bands.",
          "Not shown: {count} notices with no frequency in these bands.",
          others,
        ),
    ),
  ];
}
