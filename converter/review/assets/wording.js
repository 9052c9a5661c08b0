// What a page says. As in Python, a template is a literal and a whole sentence or clause.
// The page embeds the catalogue of its language, in which a plural has a form for each category.

const { language, messages } = JSON.parse(document.getElementById("catalogue").textContent);
const translations = new Map(Object.entries(messages));
const pluralRules = new Intl.PluralRules(language);

/** In one pass, so that braces in a user's text are left alone. */
const filled = (template, values) => template.replace(/\{(\w+)\}/g, (_, name) => values[name]);

/** A value appears as it is given. A number in prose goes through `digits` first. */
export function message(template, values = {}) {
  return filled(translations.get(template) ?? template, values);
}

/** A message whose form depends on a number, which its templates call `{count}`. */
export function plural(one, several, count, values = {}) {
  const english = count === 1 ? one : several;
  const template = translations.get(one)?.[pluralRules.select(count)] ?? english;
  return filled(template, { ...values, count: digits(count) });
}

export function digits(number, decimals) {
  const exact = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return number.toLocaleString(language, exact);
}

/** `A, B and C`. */
export function listing(items) {
  if (items.length < 2) return items.join("");
  return message("{first} and {last}", {
    first: items.slice(0, -1).join(", "),
    last: items.at(-1),
  });
}

/** A day in words, from its ISO text. English takes the day first, as the Bureau does. */
export function dayText(day) {
  const style = { dateStyle: "long", timeZone: "UTC" };
  return new Date(day).toLocaleDateString(language === "en" ? "en-GB" : language, style);
}
