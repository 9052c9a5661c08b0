// Many files of notices, or a folder: convert each, enter them as history, or join them.

import { button, fill, growingTable, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { save } from "../activity.js";
import { card, fold } from "../controls.js";
import { beginWithNotices, describe } from "../opening.js";
import { moreOptions } from "../options.js";
import { causeList, commandFold, inReview, tile, verdict } from "../results.js";
import { labels } from "../server.js";
import { Work } from "../work.js";

const SHOWN_AT_FIRST = 10;

/** A link that checks one of the files by itself. */
function fileLink({ id, name, place }) {
  const open = async () => {
    const source = await describe({ id });
    if (source) await beginWithNotices({ source });
  };
  return button(place ?? name, open, "link");
}

const fileTable = (files, cellOf) =>
  inReview(growingTable([message("File")], files, (file) => [cellOf(file)], SHOWN_AT_FIRST));

function outcomeBanner({ download, written, failed, warnings }) {
  const saved =
    download &&
    plural("{name} has {count} converted file.", "{name} has {count} converted files.", written, {
      name: download.name,
    });
  if (!failed) {
    const headline = warnings
      ? message("Every file is converted, but check the warnings")
      : message("Every file is converted");
    return verdict(warnings ? "warning" : "good", headline, saved);
  }
  return verdict(
    "bad",
    plural("{count} file was not converted", "{count} files were not converted", failed),
    saved,
    message("Click the name of a file to see its errors and fix them."),
  );
}

function outcomeCards({ rows, causes, command, isFolder }) {
  const headings = [message("File"), message("Result"), message("Notices"), message("Findings")];
  const cellsOf = (row) => [
    fileLink(row),
    html("span", { class: row.failed && "fault" }, row.status),
    row.notices,
    row.findings,
  ];
  const hint = isFolder ? "" : message("First put the files in the folder that it names.");
  return [
    card(message("The files"), inReview(growingTable(headings, rows, cellsOf, SHOWN_AT_FIRST))),
    causes.length > 0 && card(message("Findings"), causeList(causes, { isOpen: false })),
    commandFold([command], hint),
  ];
}

function draw(stage) {
  const { work } = stage;
  const { source, others } = work.files;
  const skipped = work.skipped ?? [];
  const banner = html("div", { "aria-live": "polite" });
  const details = html("div", {}, card("", fileTable([source, ...others], fileLink)));

  const converting = (format) => async () => {
    const view = await save(stage.request("convert-each", { format }));
    if (!view) return;
    fill(banner, outcomeBanner(view));
    fill(details, outcomeCards(view));
  };
  const begin = (flow) => () =>
    Work.begin(flow, { source, others }, { register: work.register, answers: work.answers });
  const each = message("One ZIP file, with the same names and folders");
  const ways = [
    tile(message("Convert each to XML"), each, converting("xml"), !work.register),
    tile(message("Convert each to text"), each, converting("txt")),
    tile(message("Convert each to Excel"), each, converting("xlsx")),
    tile(
      labels["register enter"],
      message("If you sent these files to the Bureau earlier"),
      begin("history"),
      Boolean(work.register),
    ),
    tile(message("Join"), message("Make one file of all their notices"), begin("join")),
  ];
  const skippedTitle = plural(
    "{count} other file has no notices, and is skipped",
    "{count} other files have no notices, and are skipped",
    skipped.length,
  );
  return [
    banner,
    html("div", { class: "tiles unprinted" }, ways),
    html(
      "div",
      { class: "folds" },
      moreOptions(work.answers.options, ["category", "encoding"]),
      skipped.length > 0 && fold(skippedTitle, fileTable(skipped, String)),
    ),
    details,
  ];
}

export const manyStep = { name: "many", title: message("The files"), draw };
