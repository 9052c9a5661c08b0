// Tries the mapping on the table after each change, and works out which steps that leaves faulty.

import { message } from "../../review/wording.js";
import { perform } from "../server.js";
import { UNSET } from "./mapping.js";
import { unmetIn } from "./new-values.js";
import { subjectOf } from "./subjects.js";

export const LAST_SUBJECT = "antenna";

let knownKeys = null;

async function keysOf(stage) {
  knownKeys ??= (await perform(stage.request("keys"), stage.screen.signal)).keys;
  return knownKeys.map((key) => ({ ...key, name: `${key.part}/${key.path}` }));
}

/** A fault of the whole mapping, such as that it takes no column, waits for the last of its steps. */
export function stepOfFault({ part }) {
  if (part === "source.rows") return "rows";
  return part?.startsWith("source") ? "table" : LAST_SUBJECT;
}

const isFaulty = (lookUp) => lookUp && (lookUp.unlisted || Object.keys(lookUp.faults).length);

/** The keys that block the next step. A fault in some rows does not: the user fixes that in Excel. */
function faultyKeys(mapping, view) {
  return mapping.names.filter((name) => {
    const { fault, lookUp, crsLookUp } = view.keys[name] ?? {};
    return mapping.entry(name).unit === UNSET || fault || isFaulty(lookUp) || isFaulty(crsLookUp);
  });
}

/** The line below the heading names the sheet that is read, in this step and the later ones. */
function describeSource({ work, screen }, { description }) {
  Object.assign(work.source, { description, language: document.documentElement.lang });
  screen.element.querySelector(".head .hint")?.replaceChildren(description);
}

/** Each new file asks again, since next month's sheet may be beside this month's. */
export const needsSheet = (work, { rivalSheets }) =>
  rivalSheets.length > 0 && (!work.sheet || work.sheet !== work.answers.map.source.sheet);

/** `draw` is given each view and the keys. Its guesses are stored only when the user next acts. */
export function follow(stage, mapping, draw) {
  const { work, screen } = stage;
  const catchUp = () => screen.isBusyUntil(work.catchUp(screen.signal));
  catchUp();
  addEventListener("focus", catchUp, { signal: screen.signal });
  const live = stage.live({
    doing: message("Reading…"),
    request: () => stage.request("table", { met: mapping.met }),
    extra: () => keysOf(stage),
    draw(view, keys) {
      stage.say("");
      if (view.filters) mapping.meet(view.filters);
      draw(view, keys);
      describeSource(stage, view.table);
      work.faultySteps = [
        ...(needsSheet(work, view.table) ? ["table"] : []),
        ...view.faults.map(stepOfFault),
        ...(view.rows?.count === 0 || unmetIn(view.filters).length ? ["rows"] : []),
        ...faultyKeys(mapping, view).map(subjectOf),
      ];
      work.keep();
      queueMicrotask(() => live.refresh());
    },
  });
}

export const isSound = (work, step) => !work.faultySteps?.includes(step);

/** The obstacle of every step of a mapping. It also leads to the first fault. */
export function faultInTheWay(stage) {
  if (isSound(stage.work, stage.step.name)) return "";
  const place = stage.screen.element.querySelector(".blocking");
  place?.scrollIntoView({ block: "center" });
  (place?.querySelector(":is(select,input)") ?? place?.querySelector("button"))?.focus();
  return message("Correct the marked field first.");
}
