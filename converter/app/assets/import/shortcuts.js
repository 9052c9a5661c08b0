// Usual entries that would take several controls, each offered as one button at its key.

import { message } from "../../review/wording.js";
import { isConstant } from "./columns.js";

const AZIMUTH = "notice/ANTENNA/t_azm_max_e";
// The keys of an entry that decide whether a cell gives a value.
const READING = ["from", "empty", "replace", "split", "part"];
const [LONGITUDE, LATITUDE] = ["notice/t_long", "notice/t_lat"];

/** Its words and the entries that it sets, by name; null if there is none for this key. */
export function shortcutFor(name, mapping, finding) {
  const entry = mapping.entry(name);
  const azimuth = mapping.entry(AZIMUTH)?.from;
  if (name === "notice/t_op_hh_fr" && !entry && !mapping.entry("notice/t_op_hh_to")) {
    const entries = { [name]: { from: "0000" }, "notice/t_op_hh_to": { from: "2400" } };
    return { words: message("All day"), entries };
  }
  if (name === "notice/ANTENNA/t_ant_dir" && !entry && azimuth && !isConstant(azimuth)) {
    const reading = Object.entries(mapping.entry(AZIMUTH)).filter(([key]) => READING.includes(key));
    const own = {
      ...structuredClone(Object.fromEntries(reading)),
      table: { "": "ND" },
      otherwise: "D",
    };
    const entries = { [name]: own };
    return { words: message("Directional where there is an azimuth"), entries };
  }
  if ([LONGITUDE, LATITUDE].includes(name) && finding?.code === "outside-area") {
    const entries = { [LONGITUDE]: mapping.entry(LATITUDE), [LATITUDE]: mapping.entry(LONGITUDE) };
    return { words: message("Swap longitude and latitude"), entries };
  }
  return null;
}
