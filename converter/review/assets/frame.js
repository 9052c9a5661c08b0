// The part of the earth that the map shows, and the ground that is drawn in it.

import { svg } from "./dom.js";
import { eastOrWest, northOrSouth } from "./notices.js";
import { clamped, extentOf, pathPoint, radians, roundStep, roundTicks, tidied } from "./scales.js";
import { digits } from "./wording.js";

/** A plain projection, with true proportions at its centre. `scale` is units to a degree north. */
export class MapFrame {
  static WIDTH = 1000;
  static HEIGHT = 520;
  static SCALES = [2.7, 20000];

  constructor([longitude, latitude], scale) {
    this.centre = [clamped(longitude, -180, 180), clamped(latitude, -90, 90)];
    this.scale = clamped(scale, ...MapFrame.SCALES);
    this.eastScale = this.scale * MapFrame.squeeze(this.centre[1]);
  }

  static squeeze(latitude) {
    return Math.max(Math.cos(radians(latitude)), 0.2);
  }

  /** A lone site gets enough of its surroundings for a border or a coast to be seen. */
  static around(positions) {
    const LEAST_DEGREES = 1.5;
    const [[west, east], [south, north]] = [0, 1].map((axis) =>
      extentOf(positions.map((at) => at[axis])),
    );
    const centre = [(west + east) / 2, (south + north) / 2];
    const across = MapFrame.WIDTH / ((east - west) * MapFrame.squeeze(centre[1]));
    const up = MapFrame.HEIGHT / Math.max(north - south, LEAST_DEGREES);
    return new MapFrame(centre, 0.8 * Math.min(across, up));
  }

  project([longitude, latitude]) {
    return [
      MapFrame.WIDTH / 2 + (longitude - this.centre[0]) * this.eastScale,
      MapFrame.HEIGHT / 2 - (latitude - this.centre[1]) * this.scale,
    ];
  }

  positionAt([x, y]) {
    return [
      this.centre[0] + (x - MapFrame.WIDTH / 2) / this.eastScale,
      this.centre[1] - (y - MapFrame.HEIGHT / 2) / this.scale,
    ];
  }

  /** One bit for each edge that the point lies beyond, so 0 for a point in view. */
  static beyond([x, y], margin = 0) {
    const [right, bottom] = [MapFrame.WIDTH + margin, MapFrame.HEIGHT + margin];
    return (x < -margin) | ((x > right) << 1) | ((y < -margin) << 2) | ((y > bottom) << 3);
  }

  moved(right, down) {
    const middle = [MapFrame.WIDTH / 2 + right, MapFrame.HEIGHT / 2 + down];
    return new MapFrame(this.positionAt(middle), this.scale);
  }

  /** What is at the point `fixed` stays there. */
  zoomed(factor, fixed = [MapFrame.WIDTH / 2, MapFrame.HEIGHT / 2]) {
    const closer = new MapFrame(this.centre, this.scale * factor);
    const [x, y] = closer.project(this.positionAt(fixed));
    return closer.moved(x - fixed[0], y - fixed[1]);
  }
}

/** A ring comes as its first point and then steps, in hundredths of a degree. */
export function decodedRing(steps) {
  const positions = [];
  for (let index = 0, x = 0, y = 0; index < steps.length; index += 2) {
    [x, y] = [x + steps[index], y + steps[index + 1]];
    positions.push([x / 100, y / 100]);
  }
  const [longitudes, latitudes] = [0, 1].map((axis) => extentOf(positions.map((at) => at[axis])));
  return { positions, corners: [0, 1].map((end) => [longitudes[end], latitudes[end]]) };
}

/** Points that cannot be seen are left out, which keeps a drag smooth and a print small. */
export function landPath(frame, rings) {
  const beyond = (point) => MapFrame.beyond(point, 5);

  function outline({ positions }) {
    const points = positions.map((at) => frame.project(at));
    const kept = [points[0]];
    for (let index = 1; index < points.length; index += 1) {
      const [last, point, next] = [kept.at(-1), points[index], points[index + 1] ?? points[0]];
      const isHidden = beyond(last) & beyond(point) & beyond(next);
      if (!isHidden && Math.hypot(point[0] - last[0], point[1] - last[1]) > 0.7) kept.push(point);
    }
    return `M${kept.map(pathPoint).join("L")}Z`;
  }

  const isInView = ({ corners: [one, other] }) =>
    !(beyond(frame.project(one)) & beyond(frame.project(other)));
  return svg("path", { class: "land", d: rings.filter(isInView).map(outline).join("") });
}

export function graticule(frame) {
  const { WIDTH, HEIGHT } = MapFrame;
  const [west, north] = frame.positionAt([0, 0]);
  const [east, south] = frame.positionAt([WIDTH, HEIGHT]);
  const line = (degrees, d, sideOf, at) => [
    svg("path", { d, class: degrees ? "grid" : "zero" }),
    at && svg("text", at, `${digits(Math.abs(degrees))}°${degrees ? sideOf(degrees) : ""}`),
  ];
  const meridians = roundTicks(west, east, 12).filter((degrees) => Math.abs(degrees) <= 180);
  const parallels = roundTicks(south, north, 8).filter((degrees) => Math.abs(degrees) <= 90);
  return [
    ...meridians.flatMap((degrees) => {
      const [x] = frame.project([degrees, 0]);
      const label = x > 0 && x < WIDTH - 45 ? { x: x + 3, y: HEIGHT - 4 } : null;
      return line(degrees, `M${x} 0V${HEIGHT}`, eastOrWest, label);
    }),
    ...parallels.flatMap((degrees) => {
      const [, y] = frame.project([0, degrees]);
      const label = y > 15 && y < HEIGHT - 15 ? { x: 3, y: y - 3 } : null;
      return line(degrees, `M0 ${y}H${WIDTH}`, northOrSouth, label);
    }),
  ];
}

export function scaleBar(frame) {
  const KM_TO_A_DEGREE = 111.2;
  const km = tidied(roundStep((60 * KM_TO_A_DEGREE) / frame.scale));
  const [x, y] = [MapFrame.WIDTH - 14, MapFrame.HEIGHT - 26];
  return [
    svg("path", { class: "bar", d: `M${x} ${y}v4h${(-km * frame.scale) / KM_TO_A_DEGREE}v-4` }),
    svg("text", { x: x - 4, y: y - 1, "text-anchor": "end" }, `${digits(km)} km`),
  ];
}
