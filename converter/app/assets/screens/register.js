// A register: what the Bureau has, what it has yet to answer, and what needs doing.

import { assignmentName, assignmentsTable } from "../../review/changes.js";
import { button, cutShort, fill, growingTable, html, showDialog } from "../../review/dom.js";
import { dayText, message, plural } from "../../review/wording.js";
import { enterBlocked, save } from "../activity.js";
import { card, fileButton, offerLine } from "../controls.js";
import { Live } from "../live.js";
import { beginWithNotices, describe, receive } from "../opening.js";
import { inReview, tile } from "../results.js";
import { labels } from "../server.js";
import { RegisterChanges } from "../stations/changes.js";
import { StationList } from "../stations/list.js";
import { Work } from "../work.js";
import { historyCard } from "./history.js";
import { outcomeButtons, pendingCard, pendingTitle } from "./pending.js";

/** The card of a list that may be long, if it is not empty. */
function listCard(title, lead, table, first, total) {
  const hint = lead && html("p", { class: "hint" }, lead);
  return total > 0 && card(title, hint, inReview(table(first), cutShort(first, total)));
}

function returnedTable(filings) {
  const headings = [
    message("Assignment"),
    message("Action"),
    message("Submission"),
    message("Reason"),
  ];
  const cellsOf = (one) => [assignmentName(one), one.action, one.submission, one.reason];
  return growingTable(headings, filings, cellsOf);
}

function toDoCards(view, changed) {
  const discrepancyTable = (rows) =>
    growingTable([message("Assignment"), message("File")], rows, (cells) => cells);
  const expiryCells = ([one, expiry]) => [dayText(expiry), assignmentName(one)];
  const expiryTable = (rows) =>
    growingTable([message("Expiry"), message("Assignment")], rows, expiryCells);
  return [
    migrationLine(view),
    ...view.submissions.map((submission) => pendingCard(view, submission, changed)),
    listCard(
      message("Returned by the Bureau"),
      message("Change these stations, here or in Excel, to send them again."),
      returnedTable,
      view.returnedList.first,
      view.returnedList.total,
    ),
    listCard(
      message("Different in the Bureau's records"),
      message(
        "A notice about one of these gives a warning. Drop the Bureau's records to compare again.",
      ),
      discrepancyTable,
      view.discrepancies,
      view.discrepanciesTotal,
    ),
    listCard(
      message("Expired, or expiring within six months"),
      null,
      expiryTable,
      view.expiring,
      view.expiringTotal,
    ),
    listCard(
      message("Coordinated under article 4, and not yet notified"),
      null,
      assignmentsTable,
      view.toNotify,
      view.toNotifyTotal,
    ),
  ].filter(Boolean);
}

/** One line about what is open, which leads to its tab. */
function openLine({ submissions, returned, discrepanciesTotal, toMigrate }, show) {
  const { length } = submissions;
  const parts = [
    length === 1 && pendingTitle(submissions[0]),
    length > 1 &&
      plural("{count} submission is pending", "{count} submissions are pending", length),
    returned > 0 &&
      plural("{count} notice was returned", "{count} notices were returned", returned),
    discrepanciesTotal > 0 && message("Some stations differ from the Bureau's records"),
    toMigrate > 0 && message("Some stations are still on T forms"),
  ].filter(Boolean);
  const way = button(message("See what to do"), show, "link");
  return parts.length > 0 && offerLine(parts.join(" · "), way);
}

/** Names the event that was just entered, with a way to take it back. */
function enteredLine(register, event, changed) {
  const { description, number: revision, isTakenBack, submission } = event;
  async function undo({ detail }) {
    if (detail > 1) return;
    const request = { job: "outcome", outcome: "undo", register, revision };
    const done = await enterBlocked(request);
    changed(done && { ...done.event, isTakenBack: true });
  }
  const words = isTakenBack
    ? message("Taken back: {description}.", { description })
    : message("Entered: {description}.", { description });
  const later =
    isTakenBack &&
    event.isSending &&
    message("To send its changes later, make them again, or drop the edited workbook again.");
  const way = !isTakenBack && !submission && button(message("Undo"), undo);
  return offerLine([words, " ", later], way);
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
  return toMigrate > 0 && offerLine(words, button(labels.migrate, migrate));
}

/** A file with no stamp may be either side's, so the user is asked. */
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

function headOf(screen, { key: register, name, administration, folder, isSample }) {
  const edit = () => save({ job: "give", register, save: "workbook" });
  const beside = [
    button(message("Edit in Excel"), edit),
    fileButton(message("Open the edited workbook"), receive),
  ];
  const about = [
    message("The register of {administration}.", { administration }),
    " ",
    message("Drop its workbook, new notices or a BR IFIC database anywhere."),
    " ",
    folder,
  ];
  return screen.head(name, { about, isSample, beside });
}

export function registerScreen(screen, register, tab) {
  const top = html("div", {}, screen.head(message("Register")));
  const [open, toDo, history] = [html("div", {}), html("div", {}), html("div", {})];
  const entered = html("div", { role: "status" });
  const changes = new RegisterChanges(register);
  const subject = {
    name: register,
    request: (job, more) => ({ job, register, ...more }),
    changes,
    outcomes: (filing, before) => live.view && outcomeButtons(live.view, changed, [filing], before),
  };
  const list = new StationList(screen, subject, {
    title: message("Stations"),
    after: {
      toDo: [message("To do"), () => toDo],
      history: [labels["register log"], () => history],
    },
  });
  list.card.prepend(open);

  function changed(event) {
    fill(entered, event && enteredLine(register, event, changed));
    live.refresh({ anew: true });
    list.reload();
  }

  const live = new Live(screen, {
    doing: message("Reading…"),
    request: () => subject.request("register"),
    draw(view) {
      const cards = toDoCards(view, changed);
      changes.name = view.name;
      fill(top, headOf(screen, view));
      fill(
        open,
        openLine(view, () => list.tabs.choose("toDo")),
      );
      fill(toDo, cards.length ? cards : card(null, message("Nothing is open.")));
      fill(history, historyCard(view, changed));
      list.tabs.count("toDo", cards.length);
      screen.register = view.isSample ? "" : register;
      screen.accept = (files) => takeFiles(files, view);
      if (!list.tabs.shown) list.start(tab === "to-do" ? "toDo" : "rows");
      list.tabs.element.hidden = false;
    },
  });
  list.tabs.element.hidden = true;
  live.refresh();
  fill(screen.element, top, screen.problems, entered, changes.element, list.tabs.element);
}
