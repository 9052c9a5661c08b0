// The first step of an import: the table, its joins, and the mapping that there may be for it.

import { button, fill, html, showDialog, tableParts } from "../../review/dom.js";
import { listing, message } from "../../review/wording.js";
import { card } from "../controls.js";
import { companion } from "../options.js";
import { go } from "../router.js";
import { recall } from "../work.js";
import { isJoined, Joins, makeMain } from "./joins.js";
import { readingFields } from "./layout.js";
import { Mapping } from "./mapping.js";
import { warningLine, faultLine, sectionOf } from "./parts.js";
import { faultInTheWay, follow, isSound } from "./trial.js";

/** Until the file has been read, the mapping from before is kept. */
function drawOpening(stage, mapping) {
  const { files } = stage.work;
  stage.live({
    doing: message("Reading…"),
    request: () => stage.request("mapping"),
    draw({ map }) {
      const main = isJoined(map, files.source.name) && otherThanJoined(map, files.others);
      if (main) return makeMain(stage.work, main);
      mapping.replace(map, files.map.name);
      delete files.map;
      stage.redraw();
    },
  });
  return companion(stage, "map");
}

const otherThanJoined = (map, others) => others?.find(({ name }) => !isJoined(map, name));

/** Of tables that come together, the main one is that whose mapping is remembered. */
async function seekMain({ work, screen }, mapping) {
  if (mapping.isBegun || work.source.isChosen || work.source.isSample) return;
  for (const other of work.files.others ?? []) {
    const { map, choices } = await recall(other.subject);
    if (choices?.mapping?.isWhole && isJoined(map, work.source.name) && !screen.signal.aborted)
      return makeMain(work, other);
  }
}

function originOf(stage, mapping) {
  const { origin, isWhole } = mapping.notes;
  const forget = () => {
    mapping.replace({ source: {}, head: {}, notice: {} });
    stage.redraw();
  };
  const confirm = () =>
    showDialog(
      message("Start the mapping afresh?"),
      message("The app forgets every choice of columns that it has for these headings."),
      button(message("Forget the mapping"), forget, "primary"),
    );
  let words = message("You have begun a mapping for these headings.");
  if (isWhole) words = message("Your mapping for these headings is in use.");
  if (origin) words = message("The mapping from {name} is in use.", { name: origin });
  const afresh = button(message("Start afresh"), confirm, "link");
  return mapping.isBegun && html("p", { class: "message" }, html("span", {}, words), afresh);
}

/** The mapping of a table with nearly these headings, while this one has none. */
function offerOfNearest(stage, mapping) {
  const { nearest } = stage.work.source;
  if (!nearest || mapping.isBegun) return null;
  const use = async () => {
    const answers = await recall(nearest.subject);
    if (answers.choices?.mapping?.isWhole) mapping.borrow(answers);
    if (!stage.screen.signal.aborted) stage.redraw();
  };
  const words = [
    message("You have a mapping for a table with nearly these headings."),
    " ",
    nearest.missing.length > 0 &&
      message("It will ask what takes the place of {columns}.", {
        columns: listing(nearest.missing),
      }),
  ];
  const accept = button(message("Use that mapping"), use, "primary");
  return html("p", { class: "message" }, html("span", {}, words), accept);
}

function barOf(stage, mapping) {
  const obstacle = () => faultInTheWay(stage);
  if (!mapping.notes.isWhole) return stage.onward(obstacle);
  // The work's screen stops at the first step that this table has made faulty.
  const leadTo = (step) => async () => {
    if (await stage.isClear(obstacle)) go(["work", stage.work.id, step]);
  };
  return stage.bar(
    button(message("Go through its steps"), leadTo("rows")),
    button(message("Continue with this mapping"), leadTo("questions"), "primary"),
  );
}

function draw(stage) {
  const mapping = new Mapping(stage.work);
  if (stage.work.files.map) return drawOpening(stage, mapping);
  seekMain(stage, mapping);
  const sample = html("div", {
    class: "review sample",
    tabindex: 0,
    role: "region",
    "aria-label": message("The first rows"),
  });
  const reading = sectionOf((found) => readingFields(mapping, found));
  const remarks = html("div", {});
  const joins = new Joins(stage, mapping);

  follow(stage, mapping, (view) => {
    const { headings, rows, sheet, sheets, headerRow, dates, warnings } = view.table;
    mapping.guessSetting("sheet", sheets.length > 1 && sheet);
    mapping.guessSetting("dates", dates);
    fill(sample, html("table", {}, tableParts(headings, rows)));
    reading.show({ sheets, headerRow, guesses: mapping.isGuess("dates") });
    const fault = view.faults.find(({ part }) => part === "source");
    fill(remarks, faultLine(fault?.reason), warnings.map(warningLine));
    remarks.classList.toggle("blocking", Boolean(fault));
    joins.show(view);
  });

  return [
    originOf(stage, mapping),
    offerOfNearest(stage, mapping),
    card("", sample, reading.element, remarks),
    joins.element,
    html("div", { class: "folds" }, companion(stage, "map")),
    barOf(stage, mapping),
  ];
}

const isDone = (work) => !work.files.map && isSound(work, "table");

export const tableStep = { name: "table", title: message("Table"), isDone, draw };
