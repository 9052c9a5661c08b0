// The values that are new in a column that chooses rows. Each waits until the person has decided.

import { button, html } from "../../review/dom.js";
import { digits, listing, message, plural } from "../../review/wording.js";
import { cellText, faultLine } from "./parts.js";

const NAMED = 10;

/** `filters` is that of a trial. Gives each heading that has such values, with them. */
export const unmetIn = (filters) =>
  Object.entries(filters ?? {})
    .map(([heading, { unmet }]) => [heading, unmet])
    .filter(([, unmet]) => unmet.length > 0);

/** `decided` is called once the mapping has changed. */
export function newValueLines(filters, mapping, decided) {
  return unmetIn(filters).map(([heading, unmet]) => {
    const texts = unmet.map(([text]) => text);
    const decide = (isKept) => () => {
      if (isKept) mapping.source.only[heading].push(...texts);
      mapping.met[heading].push(...texts);
      decided();
    };
    const named = unmet
      .slice(0, NAMED)
      .map(([text, rows]) =>
        message("{value} ({rows})", { value: cellText(text), rows: digits(rows) }),
      );
    const words = plural(
      "{heading} has {count} value that is new to this mapping: {values}.",
      "{heading} has {count} values that are new to this mapping: {values}.",
      unmet.length,
      { heading, values: listing(unmet.length > NAMED ? [...named, "…"] : named) },
    );
    const ways = [
      button(message("Keep these rows"), decide(true)),
      button(message("Leave these rows out"), decide(false)),
    ];
    const row = html("div", { class: "row" }, faultLine(words), ways);
    return html("div", { class: "blocking" }, row);
  });
}
