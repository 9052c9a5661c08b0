// The step that fills gaps. No answer is ever chosen for the user.

import { button, fill, html } from "../../review/dom.js";
import { message, plural } from "../../review/wording.js";
import { arrange, card, offerLine, radios } from "../controls.js";
import { companion, moreOptions, optionField } from "../options.js";
import { lineList } from "../results.js";
import { labels } from "../server.js";
import { recall, remember } from "../work.js";
import { CategoryCard } from "./category.js";
import { SharedValuesCard } from "./shared-values.js";
import { TerrainCard } from "./terrain.js";

const LATEST = "latest-answers";

function densityCard(filling) {
  const count = html("p", { class: "hint" });
  const methods = [
    ["flat", message("Spread evenly over the bandwidth"), message("Suits a digital emission.")],
    ["carrier", message("All of the power in 4 kHz"), message("The highest that it can be.")],
    ["", message("Do not estimate"), message("You fill it in Excel.")],
  ];
  const question = radios(
    labels.pwr_dens,
    methods,
    filling.pwr_dens,
    (method) => (filling.pwr_dens = method),
  );
  question.firstChild.after(count);
  const element = card("", question);
  const show = (notices) => {
    fill(
      count,
      notices > 0 &&
        plural(
          "{count} notice has no value. It can be estimated from the power.",
          "{count} notices have no value. It can be estimated from the power.",
          notices,
        ),
    );
    return element;
  };
  return { show };
}

function unaskedCard(unasked) {
  const line = ({ label, key, count }) =>
    plural(
      "{count} notice has no “{label}” ({key})",
      "{count} notices have no “{label}” ({key})",
      count,
      { label, key },
    );
  const lead = message(
    "These differ from station to station. The last step gives a workbook in which they are marked.",
  );
  return card(
    message("Left for Excel"),
    html("p", { class: "hint" }, lead),
    lineList(unasked.map(line)),
  );
}

/** A way to give, in one click, what was answered to the same questions about another file. */
function offerOfLatest(stage, latest, view) {
  const { answers } = stage.work.answers.filling;
  const isOpen = ({ id }) => id in latest && !(id in answers);
  const open = [...view.categories, ...view.questions].filter(isOpen);
  const use = () => {
    stage.work.answers.filling.answers = { ...latest, ...answers };
    stage.redraw();
  };
  const words = message("You have answered some of these questions before.");
  return open.length > 0 && offerLine(words, button(message("Give the same answers"), use));
}

function progressOf({ isCategorised, questions, density, terrain }, filling) {
  if (!isCategorised) return "";
  const needsTerrain =
    terrain && (terrain.fault || (terrain.missing.length > 0 && !filling.missing_is_sea));
  const open = [
    ...questions.map((one) => !one.isAnswered),
    density && filling.pwr_dens === undefined,
    needsTerrain,
  ].filter(Boolean).length;
  if (!open) return message("Every question is answered.");
  return plural(
    "{count} question is not answered. You can fill those values in Excel.",
    "{count} questions are not answered. You can fill those values in Excel.",
    open,
  );
}

function draw(stage) {
  const { work } = stage;
  const { filling, options } = work.answers;
  const [offer, cards] = [html("div", {}), html("div", {})];
  const category = new CategoryCard(stage);
  const shared = new SharedValuesCard(filling.answers);
  const density = densityCard(filling);
  const terrain = new TerrainCard(stage);
  const rounding = card(message("Too many decimals"), optionField(filling, "round"));
  const names = card(message("Site names"), optionField(filling, "fit_names"));
  const optional = card(message("Optional items"), optionField(filling, "fill_optional"));
  const mayFillOptional = stage.flow.make === "complete" && work.source.isUnderArticle4;
  const nothing = card(message("There is nothing to ask"));
  const latest = work.source.isSample ? Promise.resolve({}) : recall(LATEST);

  stage.live({
    doing: message("Looking for gaps…"),
    request: () => stage.request("ask"),
    extra: () => latest,
    draw(view, earlier) {
      const shown = [
        view.categories.length > 0 && category.show(view),
        view.questions.length > 0 && shared.show(view),
        mayFillOptional && optional,
        (view.density > 0 || (mayFillOptional && filling.fill_optional)) &&
          density.show(view.density),
        view.terrain && terrain.show(view.terrain),
        (view.mayRound || filling.round) && rounding,
        (view.mayFitNames || filling.fit_names) && names,
        view.unasked.length > 0 && unaskedCard(view.unasked),
      ].filter(Boolean);
      arrange(cards, shown.length ? shown : [nothing]);
      fill(offer, offerOfLatest(stage, earlier, view));
      stage.say(progressOf(view, filling));
    },
  });

  function obstacle({ isCategorised }) {
    if (!isCategorised) return message("Say first whether the service is primary or secondary.");
    if (!work.source.isSample)
      latest.then((earlier) => remember(LATEST, { ...earlier, ...filling.answers }));
    return "";
  }

  const more = work.source.kind === "notices" && moreOptions(options, ["category", "encoding"]);
  return [
    offer,
    cards,
    html("div", { class: "folds" }, more, companion(stage, "profile")),
    stage.onward(obstacle),
  ];
}

export const questionsStep = { name: "questions", title: message("Questions"), draw };
