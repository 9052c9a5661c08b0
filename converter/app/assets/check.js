// Check and convert.

import { html } from "../review/dom.js";
import { digits } from "../review/wording.js";
import { showReview } from "../review/review.js";
import { moreOptions } from "./controls.js";
import { ask } from "./server.js";
import { Workspace } from "./workspace.js";

// Not awaited here, or the page would ignore a dropped file until the map had come.
const basemap = ask("basemap");
let latest = null;
let earlier = null;

/** So that the person who mends a file and drops it again sees the errors fall. */
function trend(file, errors) {
  if (latest && latest.id !== file.id) earlier = latest;
  latest = { ...file, errors };
  if (!earlier?.errors) return "";
  return `Errors: ${digits(earlier.errors)} in the file before, ${digits(errors)} in this one.`;
}

export function checkScreen(session) {
  const { file, options } = session;
  return new Workspace({
    session,
    doing: "Checking",
    form: moreOptions(options, "category", "encoding", "sent", "spelling"),
    order: () => ({ job: "check", files: { source: file.id }, options }),
    extra: basemap,
    draw(view, lines) {
      view.trend = trend(file, view.errors);
      const container = html("div", { class: "review card" });
      showReview(container, view.review, lines);
      return container;
    },
  });
}
