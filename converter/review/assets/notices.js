// How the parts of the review name a notice, a position and a cause.
"use strict";

const noticeName = (notice) => notice.identifier || `notice ${notice.number}`;
const causeName = ({ code, key }) => (key ? `${code}: ${key}` : code);

function countedFindings(count, severity) {
  return severity === "advice" ? `${counted(count, "piece")} of advice` : counted(count, severity);
}

function positionText([longitude, latitude]) {
  const degrees = (value, sides) => `${Math.abs(value).toFixed(3)}°${sides[Number(value < 0)]}`;
  return `${degrees(latitude, "NS")} ${degrees(longitude, "EW")}`;
}

/** Copies of the notices, each with its own findings, the gravest first. */
function noticesWithFindings({ notices, causes }) {
  const copies = notices.map((notice) => ({ ...notice, findings: [] }));
  for (const cause of causes) {
    for (const [number, , message] of cause.findings) {
      copies[number - 1]?.findings.push({ cause, message });
    }
  }
  return copies;
}

/** Whether the notice's necessary bandwidth has a part in this range of MHz. */
function occupies({ occupied }, low, high) {
  return occupied !== null && occupied[0] < high && (occupied[1] > low || occupied[0] === low);
}

const distinctValues = (notices, key) =>
  [...new Set(notices.map((notice) => notice[key] || "(none)"))].sort();

const havingValue = (notices, key, value) =>
  notices.filter((notice) => (notice[key] || "(none)") === value);
