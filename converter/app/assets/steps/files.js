// The steps that gather several files: the two of a comparison, and those of a join.

import { button, html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { card, fileButton, radios } from "../controls.js";
import { beginComparing, beginWithMany, receive } from "../opening.js";
import { lineList } from "../results.js";
import { Work } from "../work.js";

function dropZone(invitation) {
  return html(
    "div",
    { class: "drop" },
    html("p", { class: "invitation" }, invitation),
    fileButton(message("Choose a file"), receive),
  );
}

/** A sample never joins the person's own files. */
const goWith = (source, files) =>
  files.every(({ kind, isSample }) => kind === "notices" && isSample === source.isSample);

function drawPair(stage) {
  const { work, screen } = stage;
  const { pair, old, source } = work.files;
  if (!pair) {
    screen.accept = (files) => {
      const isOther = files.length === 1 && goWith(source, files);
      if (isOther) beginComparing(source, files[0]);
      return isOther;
    };
    return card("", dropZone(message("Drop the file to compare it with")));
  }
  const choose = (id) => {
    work.files.old = pair.find((file) => file.id === id);
    work.files.source = pair.find((file) => file.id !== id);
  };
  const order = [message("The first that you gave"), message("The second that you gave")];
  const isAlike = pair[0].name === pair[1].name;
  const choices = pair.map(({ id, name, description }, at) => [
    id,
    name,
    isAlike ? order[at] : description,
  ]);
  const join = () => Work.begin("join", { source: pair[0], others: [pair[1]] });
  return [
    card(
      "",
      radios(message("Which file holds what the Bureau has now?"), choices, old?.id, choose),
      html("p", { class: "hint" }, message("The other file is the new state.")),
      html(
        "p",
        { class: "row" },
        button(message("Join the two files instead"), join, "link"),
        button(
          message("Convert each, or enter them as history"),
          () => beginWithMany(pair),
          "link",
        ),
      ),
    ),
    stage.onward(() => !work.files.old && message("Choose one of the files first.")),
  ];
}

function drawJoin(stage) {
  const { files } = stage.work;
  files.others ??= [];
  stage.screen.accept = (dropped) => {
    if (!goWith(files.source, dropped)) return false;
    files.others = [...files.others, ...dropped];
    stage.redraw();
    return true;
  };
  stage.screen.acceptMany = stage.screen.accept;
  const remove = (file) => () => {
    [files.source, ...files.others] = [files.source, ...files.others].filter((one) => one !== file);
    stage.redraw();
  };
  const line = (file) => [
    html("b", {}, file.place ?? file.name),
    " ",
    html("span", { class: "hint" }, file.description),
    " ",
    files.others.length > 0 && button(message("Remove"), remove(file), "link"),
  ];
  return [
    card(
      message("These files become one file"),
      lineList([files.source, ...files.others].map(line)),
      dropZone(message("Drop more files to add them")),
    ),
    stage.onward(() => !files.others.length && message("Add another file first.")),
  ];
}

export const pairStep = {
  name: "pair",
  title: message("Old and new"),
  applies: ({ files }) => Boolean(files.pair) || !files.old,
  isDone: ({ files }) => Boolean(files.old),
  draw: drawPair,
};
export const joinStep = {
  name: "files",
  title: message("The files"),
  isDone: ({ files }) => files.others?.length > 0,
  draw: drawJoin,
};
