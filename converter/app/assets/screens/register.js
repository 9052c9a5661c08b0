// A register: what the Bureau has, what it has yet to answer, and what needs doing.

import { assignmentName } from "../../review/changes.js";
import { button, fill, growingTable, html, showDialog } from "../../review/dom.js";
import { showReview } from "../../review/review.js";
import { dayText, digits, message, plural } from "../../review/wording.js";
import { save } from "../activity.js";
import { card, fileButton } from "../controls.js";
import { Live } from "../live.js";
import { beginWithNotices, describe, receive } from "../opening.js";
import { inReview, tile } from "../results.js";
import { basemap, labels } from "../server.js";
import { Work } from "../work.js";
import { historyCard, stationHistory } from "./history.js";
import { pendingCards } from "./pending.js";

function figures({ recorded, pending, returned, expiring }) {
  const figure = (count, words, needsCare = false) =>
    html(
      "li",
      { class: needsCare && count > 0 && "care" },
      html("b", {}, digits(count)),
      " ",
      words,
    );
  return html(
    "ul",
    { class: "figures" },
    figure(recorded, message("Recorded")),
    figure(pending, message("Pending")),
    figure(returned, message("Returned"), true),
    figure(expiring.length, message("Expiring"), true),
  );
}

function returnedCard({ returnedList }) {
  const headings = [
    message("Assignment"),
    message("Action"),
    message("Submission"),
    message("Reason"),
  ];
  const cellsOf = (one) => [assignmentName(one), one.action, one.submission, one.reason];
  const lead = html(
    "p",
    { class: "hint" },
    message("Mend them in the workbook, and they are sent again."),
  );
  return (
    returnedList.length > 0 &&
    card(
      message("Returned by the Bureau"),
      lead,
      inReview(growingTable(headings, returnedList, cellsOf)),
    )
  );
}

function discrepancyCard({ discrepancies }) {
  const headings = [message("Assignment"), message("File")];
  const table = growingTable(headings, discrepancies, (cells) => cells);
  const lead = message(
    "A notice about one gives a warning. To settle them, drop the Bureau's records.",
  );
  return (
    discrepancies.length > 0 &&
    card(message("Not as the Bureau has it"), html("p", { class: "hint" }, lead), inReview(table))
  );
}

function expiringCard({ expiring }) {
  const cellsOf = ([one, expiry]) => [dayText(expiry), assignmentName(one)];
  const table = growingTable([message("Expiry"), message("Assignment")], expiring, cellsOf);
  return (
    expiring.length > 0 && card(message("Expired, or expiring within six months"), inReview(table))
  );
}

function migrationLine({ key, toMigrate }) {
  const migrate = async () => {
    const source = await describe({ request: { job: "give", register: key, save: "workbook" } });
    if (source) await Work.begin("migrate", { source }, { register: key });
  };
  const words = plural(
    "{count} station is on a T form, which a G form has replaced.",
    "{count} stations are on T forms, which the G forms have replaced.",
    toMigrate,
  );
  return (
    toMigrate > 0 &&
    html("p", { class: "message" }, html("span", {}, words), button(labels.migrate, migrate))
  );
}

/** A file with no stamp may be either side's, so the person is asked. */
function askWhatItIs(source, register) {
  const begin = (flow) => () => Work.begin(flow, { source }, { register });
  const ways = [
    tile(
      message("Notices to send"),
      message("New stations, or changes to those in the register"),
      begin(source.shouldMigrate ? "migrate" : "send"),
    ),
    source.onlyAdds &&
      tile(
        message("The Bureau's records"),
        message("To see what it has recorded"),
        begin("reconcile"),
      ),
    tile(labels["register enter"], message("It was sent without this register"), begin("history")),
    tile(message("None of these"), message("Only open the file"), () =>
      beginWithNotices({ source }),
    ),
  ];
  showDialog(
    message("What is {file}?", { file: source.name }),
    html("div", { class: "tiles" }, ways),
  );
}

function takeFiles([source, ...others], { key: register, isSample }) {
  if (others.length || source.isSample !== isSample) return false;
  if (source.kind === "database") Work.begin("reconcile", { source }, { register });
  else if (source.kind !== "notices") return false;
  else if (source.registers.includes(register)) Work.begin("send", { source }, { register });
  else if (source.isOfARegister) return false;
  else askWhatItIs(source, register);
  return true;
}

export function registerScreen(screen, register) {
  const [top, state, bottom] = [
    html("div", {}, screen.head(message("Register"))),
    html("div", {}),
    html("div", {}),
  ];
  const stations = html("div", { class: "card", hidden: "" });
  const changed = () => live.refresh({ anew: true });

  const live = new Live(screen, {
    doing: message("Reading…"),
    request: () => ({ job: "register", register }),
    draw(view) {
      const { name, administration, folder, isSample } = view;
      const edit = () => save({ job: "give", register, save: "workbook" });
      const beside = [
        button(message("Edit in Excel"), edit, "primary"),
        fileButton(message("Open the edited workbook"), receive),
      ];
      const about = [
        message("The register of {administration}.", { administration }),
        " ",
        message("Drop its workbook, new notices or a BR IFIC database anywhere."),
        " ",
        folder,
      ];
      fill(top, screen.head(name, { about, isSample, beside }));
      fill(
        state,
        figures(view),
        migrationLine(view),
        returnedCard(view),
        discrepancyCard(view),
        pendingCards(view, changed),
        expiringCard(view),
      );
      fill(bottom, historyCard(view, changed));
      screen.register = isSample ? "" : register;
      screen.accept = (files) => takeFiles(files, view);
      map.refresh({ anew: true });
    },
  });
  const map = new Live(screen, {
    doing: message("Drawing the map…"),
    request: () => ({ job: "stations", register }),
    extra: basemap,
    draw({ review }, outlines) {
      const more = (notice) => stationHistory(register, notice, screen.signal);
      showReview(stations, review, outlines, { parts: ["sites", "notices"], more });
      stations.hidden = review.notices.length === 0;
    },
  });
  live.refresh();
  fill(screen.element, top, screen.problems, state, stations, bottom);
}
