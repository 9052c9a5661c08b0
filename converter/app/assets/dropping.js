// Takes the files and folders that are dropped anywhere on the page.

import { message } from "../review/wording.js";
import { whileBlocked } from "./activity.js";
import { receive } from "./opening.js";

/** The files of an entry, each with its `place` from the dropped folder down. */
async function filesOf(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [Object.assign(file, { place: entry.fullPath.slice(1) })];
  }
  const [reader, files] = [entry.createReader(), []];
  for (;;) {
    // A browser gives the entries of a folder about a hundred at a time.
    const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!entries.length) return files;
    files.push(...(await Promise.all(entries.map(filesOf))).flat());
  }
}

async function receiveFolders(entries) {
  const files = await whileBlocked(message("Reading…"), async () => {
    const found = (await Promise.all(entries.map(filesOf))).flat();
    if (!found.length) throw new Error(message("The folder is empty."));
    return found;
  });
  if (files) await receive(files);
}

export function acceptDrops() {
  const mark = (isOver) => document.body.classList.toggle("dragging", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) mark(false);
  });
  addEventListener("drop", (event) => {
    const { files, items } = event.dataTransfer;
    mark(false);
    if (!files.length) return;
    event.preventDefault();
    const entries = [...items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
    if (entries.some((entry) => entry.isDirectory)) receiveFolders(entries);
    else receive([...files]);
  });
}
