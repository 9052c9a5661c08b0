// How the parts of the review name and select notices.

import { digits, message } from "./wording.js";

export const noticeName = ({ identifier, number }) =>
  identifier || message("notice {number}", { number });

export const COMPASS = {
  north: message("N"),
  east: message("E"),
  south: message("S"),
  west: message("W"),
};
export const eastOrWest = (longitude) => (longitude < 0 ? COMPASS.west : COMPASS.east);
export const northOrSouth = (latitude) => (latitude < 0 ? COMPASS.south : COMPASS.north);

export function positionText([longitude, latitude]) {
  const degrees = (value, sideOf) => `${digits(Math.abs(value), 3)}°${sideOf(value)}`;
  return `${degrees(latitude, northOrSouth)} ${degrees(longitude, eastOrWest)}`;
}

/** Copies of the notices, each with its own findings, the most serious first. */
export function noticesWithFindings({ notices, causes }) {
  const copies = new Map(notices.map((notice) => [notice.number, { ...notice, findings: [] }]));
  for (const cause of causes) {
    for (const finding of cause.findings) {
      copies.get(finding.notice)?.findings.push({ cause, text: finding.message });
    }
  }
  return [...copies.values()];
}

/** Whether the notice's necessary bandwidth has a part in this range of MHz. */
export function occupies({ occupied }, low, high) {
  return occupied !== null && occupied[0] < high && (occupied[1] > low || occupied[0] === low);
}

const valueOf = (notice, key) => notice[key] || message("(none)");

export const distinctValues = (notices, key) =>
  [...new Set(notices.map((notice) => valueOf(notice, key)))].sort();

export const havingValue = (notices, key, value) =>
  notices.filter((notice) => valueOf(notice, key) === value);
