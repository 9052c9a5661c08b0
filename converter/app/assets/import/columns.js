// The texts such as "{Licence}/{Channel}" by which a key takes its columns.

export const isConstant = (from) => Boolean(from) && !from.includes("{");
export const isCoordinate = ({ kind }) => kind === "longitude" || kind === "latitude";
export const referencesIn = (from) => from?.match(/\{[^{}]+\}/g) ?? [];
export const headingsIn = (from) => referencesIn(from).map((one) => one.slice(1, -1));
export const columnChoices = ({ columns }) => columns.map((one) => [one.reference, one.heading]);

const SEXAGESIMAL = ["°", "'", '"'];

/** Several columns as one value. Those of a coordinate are degrees, minutes, seconds and side. */
export function joined(key, references) {
  if (isCoordinate(key) && references.length > 1)
    return references.map((reference, at) => reference + (SEXAGESIMAL[at] ?? "")).join("");
  return references.join(key.path === "t_adm_ref_id" ? "/" : " ");
}

/** Whether it has nothing but columns, put together as `joined` does it. */
export const isOfColumns = (key, from) => Boolean(from) && joined(key, referencesIn(from)) === from;
