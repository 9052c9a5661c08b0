// The database of a BR IFIC: what the Bureau has recorded for one administration.

import { fill, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { card } from "../controls.js";
import { beginWithNotices, describe } from "../opening.js";
import { optionField } from "../options.js";
import { causeList, commandFold, lineList, tile } from "../results.js";
import { askForRegister } from "../screens/new-register.js";

function draw(stage) {
  const { options } = stage.work.answers;
  const outcome = html("div", {});

  async function open({ id }) {
    const source = await describe({ id });
    if (source) await beginWithNotices({ source });
  }

  stage.live({
    doing: message("Reading…"),
    request: () => (options.adm ? stage.request("extract") : null),
    draw({ counts, notes, causes, workbook, command }) {
      const ways = workbook && [
        tile(
          message("Start a register"),
          message("With all that is recorded"),
          () => askForRegister(stage.work),
          true,
        ),
        tile(message("Open the notices"), message("To check, edit or migrate them"), () =>
          open(workbook),
        ),
      ];
      fill(
        outcome,
        card(
          counts,
          lineList(notes),
          html("div", { class: "tiles" }, ways),
          causeList(causes),
          commandFold([command]),
        ),
      );
    },
  });
  const lead = message(
    "Give the symbol of your administration, and press Enter. To compare the database with a register, drop it on that register's screen.",
  );
  const fields = ["adm", "all_bands"].map((name) => optionField(options, name));
  return [
    card(message("What to take"), html("p", {}, lead), html("div", { class: "fields" }, fields)),
    outcome,
  ];
}

export const databaseStep = { name: "database", title: message("What to take"), draw };
