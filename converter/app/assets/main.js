// Sets up what is on every screen, and says which screens there are.

import { button, fill, html, showDialog } from "../review/dom.js";
import { message } from "../review/wording.js";
import { notifications } from "./activity.js";
import { fileButton, select } from "./controls.js";
import { acceptDrops } from "./dropping.js";
import { workScreen } from "./flows.js";
import { lookUpForm } from "./look-up.js";
import { openScreen, receive } from "./opening.js";
import { addressOf, main, startRouting } from "./router.js";
import { registerScreen } from "./screens/register.js";
import { startScreen } from "./screens/start.js";
import { ask, languages, tell } from "./server.js";

async function stop() {
  await ask("stop", { method: "POST" }).catch(() => {}); // It may be gone before it can answer.
  const words = message("It has deleted its copies of your files. You can close this tab.");
  const farewell = [html("h1", {}, message("The app has stopped")), html("p", {}, words)];
  fill(document.body, html("main", { class: "farewell" }, farewell));
}

function confirmStop() {
  const words = message("Your registers and answers are kept. The files that you dropped are not.");
  showDialog(
    message("Stop the app?"),
    html("p", {}, words),
    button(message("Stop"), stop, "primary"),
  );
}

function languageSwitch() {
  const choose = async (language) => {
    await notifications.run(message("Saving…"), () => tell("PUT", "language", { language }));
    location.reload();
  };
  const attributes = { "aria-label": message("Language") };
  return (
    languages.length > 1 && select(languages, document.documentElement.lang, choose, attributes)
  );
}

function masthead() {
  const icon = html("img", { src: "assets/icon.svg", alt: "", width: 28, height: 28 });
  return html(
    "header",
    { class: "masthead unprinted" },
    html("a", { href: addressOf(), class: "brand" }, icon, message("GE06 notices")),
    lookUpForm(),
    fileButton(message("Open a file"), receive),
    languageSwitch(),
    button(message("Stop the app"), confirmStop, "quiet"),
  );
}

const corner = html(
  "aside",
  { class: "notifications unprinted", "aria-label": message("Messages") },
  notifications.element,
);
document.body.append(masthead(), main, corner);
acceptDrops();
startRouting({ "": startScreen, work: workScreen, register: registerScreen, open: openScreen });
