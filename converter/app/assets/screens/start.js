// The first screen: the person's registers, a place to drop files, and the samples.

import { button, fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { enterBlocked, save } from "../activity.js";
import { card, chooseFiles, fileButton } from "../controls.js";
import { titleOf } from "../flows.js";
import { Live } from "../live.js";
import { receive, receiveSamples } from "../opening.js";
import { tile, verdict } from "../results.js";
import { addressOf, go, show } from "../router.js";
import { backupsKept, homeWarning, labels } from "../server.js";
import { Work } from "../work.js";
import { askForRegister } from "./new-register.js";

const UNFINISHED_SHOWN = 3;

function registerItem({ key, name, folder, fault, administration, recorded, pending, returned }) {
  const forget = async () => {
    if (await enterBlocked({ job: "forget", register: key })) show();
  };
  const counts = !fault && [
    administration,
    plural("{count} recorded", "{count} recorded", recorded),
    pending && plural("{count} pending", "{count} pending", pending),
    returned && plural("{count} returned", "{count} returned", returned),
  ];
  const about = html(
    "span",
    { class: fault ? "fault" : "hint" },
    fault ?? counts.filter(Boolean).join(" · "),
  );
  const words = [html("b", {}, name), " ", about];
  return html(
    "li",
    {},
    html("a", { href: addressOf("register", key) }, words),
    folder &&
      html(
        "p",
        { class: "hint" },
        folder,
        " ",
        button(message("Remove from this list"), forget, "link"),
      ),
  );
}

function registersCard(screen) {
  const [list, where] = [html("div", {}), html("p", { class: "hint" })];
  const none = message(
    "A register remembers what you sent and what the Bureau did with it. Each month you edit it in Excel, and the app writes the notices for what changed.",
  );
  new Live(screen, {
    doing: message("Reading…"),
    request: () => ({ job: "registers" }),
    draw({ registers, home }) {
      fill(
        list,
        registers.length
          ? html("ul", { class: "registers" }, registers.map(registerItem))
          : html("p", {}, none),
      );
      fill(
        where,
        message("Registers, answers and terrain are kept in {folder}.", { folder: home }),
        " ",
        message("The app keeps the last {number} daily backups of each register there.", {
          number: backupsKept,
        }),
      );
    },
  }).refresh();
  const start = html(
    "p",
    {},
    button(labels["register create"], () => askForRegister()),
  );
  return card(message("Your registers"), list, start, where);
}

function dropZone() {
  const kinds = message(
    "Notices as text, XML or a workbook; a table of your own; a BR IFIC database; terrain. Drop two files to compare them, or a folder to convert it.",
  );
  return html(
    "section",
    { class: "drop" },
    html("h2", { class: "invitation" }, message("Drop files here")),
    html("p", { class: "hint" }, kinds),
    html(
      "p",
      { class: "row" },
      fileButton(message("Choose a file"), receive, "primary"),
      button(message("Choose a folder"), () => chooseFiles(receive, { webkitdirectory: "" })),
    ),
    button(labels.template, () => save({ job: "template" }), "link"),
  );
}

function unfinished() {
  const latestOfEach = new Map(
    Work.all()
      .reverse()
      .map((work) => [work.source.subject || work.source.id, work]),
  );
  const works = Work.all().filter(
    ({ id, done, source }) =>
      !done && !source.isSample && latestOfEach.get(source.subject || source.id).id === id,
  );
  const link = (work) => html("a", { href: addressOf("work", work.id) }, titleOf(work));
  return (
    works.length > 0 &&
    html(
      "p",
      { class: "row unfinished" },
      html("b", {}, message("Continue with")),
      works.slice(0, UNFINISHED_SHOWN).map(link),
    )
  );
}

function samples() {
  const trying =
    (...names) =>
    () =>
      receiveSamples(...names);
  const note = message(
    "The samples are model-written, and never mix with your work. Only the Bureau decides whether it accepts a notice.",
  );
  return html(
    "section",
    { class: "samples" },
    html("h2", {}, message("Try a sample")),
    html(
      "div",
      { class: "tiles" },
      tile(message("A register"), message("With a submission pending"), () =>
        go(["register", "sample:"]),
      ),
      tile(message("A file with errors"), message("Find and fix them"), trying("plan.txt")),
      tile(
        message("Two files"),
        message("Send only what changed"),
        trying("register.txt", "edited.txt"),
      ),
      tile(message("T notices"), message("Migrate them to the G forms"), trying("t-notices.txt")),
      tile(
        message("A table of stations"),
        message("Make notices of its rows"),
        trying("stations.csv", "stations.toml"),
      ),
    ),
    html("p", { class: "hint" }, note),
  );
}

export function startScreen(screen) {
  const about = message(
    "Types G11-G14 and T11-T14, checked against ITU Circular Letter CR/261. Your files stay on this computer.",
  );
  fill(
    screen.element,
    screen.head(message("Prepare your GE06 notices"), { about }),
    screen.problems,
    homeWarning && verdict("warning", message("Your registers are at risk"), homeWarning),
    unfinished(),
    html("div", { class: "halves" }, registersCard(screen), dropZone()),
    samples(),
  );
}
