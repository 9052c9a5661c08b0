// Sets up what is on the page from the start.

import { html } from "../review/dom.js";
import { button, fileButton } from "./controls.js";
import { showDialog } from "./dialog.js";
import { ask, download, sample } from "./server.js";
import { Session } from "./session.js";

const part = (id) => document.getElementById(id);
const session = new Session(part("work"));

function acceptDrops() {
  const mark = (isOver) => document.body.classList.toggle("dragging", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    mark(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || mark(false));
  addEventListener("drop", (event) => {
    const { files } = event.dataTransfer;
    if (!files.length) return;
    event.preventDefault();
    mark(false);
    if (files.length > 1) return session.activity.complain("Drop one file at a time.");
    session.open(files[0], { role: event.target.closest?.(".slot")?.dataset.role });
  });
}

async function trySample({ sample: name, old, map }) {
  try {
    if (old) await session.open(await sample(old), { role: "old" });
    if (map) await session.open(await sample(map));
    await session.open(await sample(name));
  } catch (error) {
    session.activity.complain(error.message);
  }
}

async function saveTemplate() {
  const made = await session.activity.run("Writing the workbook", async (perform) => {
    const view = await perform({ job: "template" });
    await download(view.download);
    return view.download;
  });
  if (made)
    session.activity.say(`Saved ${made.name} with your downloads. Start at its sheet Guide.`);
}

async function lookUp(event) {
  event.preventDefault();
  const query = new URLSearchParams(new FormData(event.target));
  const { text } = await ask(`explanation?${query}`).catch(({ message }) => ({ text: message }));
  showDialog(query.get("name"), html("pre", {}, text));
}

async function stop() {
  await ask("stop", { method: "POST" }).catch(() => {}); // It may be gone before it can answer.
  const words = "It has deleted its copies of your files. You can close this tab.";
  const farewell = [html("h1", {}, "The app has stopped"), html("p", {}, words)];
  document.body.replaceChildren(html("main", { class: "farewell" }, farewell));
}

function confirmStop() {
  const words = "What you have not saved is lost, in every tab of the app.";
  showDialog("Stop the app?", html("p", {}, words), button("Stop", stop, "primary"));
}

part("opening").append(session.activity.element);
part("choose").append(fileButton("Choose a file", session.open, "primary"));
part("template").addEventListener("click", saveTemplate);
part("look-up").addEventListener("submit", lookUp);
part("stop").addEventListener("click", confirmStop);
for (const element of document.querySelectorAll("[data-sample]")) {
  element.addEventListener("click", () => trySample(element.dataset));
}
acceptDrops();
