// Shows the values that were typed into a mapping, before new stations get them too.

import { html } from "../../review/dom.js";
import { message } from "../../review/wording.js";
import { isConstant } from "./columns.js";
import { leaderOf, subjectOf, titleOf } from "./subjects.js";

/** The values by azimuth share one line. */
export function fixedValues(mapping, keys) {
  if (!mapping.notes.isWhole) return null;
  const fixed = mapping.names.filter(
    (name) => subjectOf(name) !== "filing" && isConstant(String(mapping.entry(name).from ?? "")),
  );
  const textOf = ({ from, unit }) => [from, unit].join(" ").trim();
  const lineOf = (key) => {
    const names = fixed.filter((name) => leaderOf(name) === key.name);
    const texts = [...new Set(names.map((name) => textOf(mapping.entry(name))))];
    return names.length
      ? [html("li", {}, titleOf(key), ": ", html("b", {}, texts.join("; ")))]
      : [];
  };
  const lines = keys.flatMap(lineOf);
  const words = message(
    "Every station gets these values from the mapping. If one is wrong for this table, go through the steps and change it.",
  );
  return (
    lines.length > 0 &&
    html("section", { class: "card fixed-values" }, html("p", {}, words), html("ul", {}, lines))
  );
}
