// Which step of a mapping each key belongs to, and what the page calls it.

import { message } from "../../review/wording.js";

export const TYPE = "t_notice_type";
export const LEGAL = [TYPE, "t_stn_cls", "t_fragment", "t_prov"];

const SUBJECTS = {
  filing: new RegExp(
    `^head/|^notice/(${LEGAL.join("|")}|category|COORD/.*|t_(action|d_adm_ntc|is_.*|signed_.*|plan_.*|trg_.*))$`,
  ),
  antenna: /^notice\/(ANTENNA\/.*|t_(ant_dir|bmwdth|gain_max_horizon|polar|hgt_agl))$/,
  site: /^notice\/t_(adm_ref_id|call_sign|station_id|ctry|site_.*|long|lat|geo_type|radius|zone_id|d_.*|remarks)$/,
};

/** `name` is `part/path`, as in "notice/ANTENNA/t_polar". */
export const subjectOf = (name) =>
  Object.keys(SUBJECTS).find((subject) => SUBJECTS[subject].test(name)) ?? "signal";

/** The first of 36 keys by azimuth stands for them all. */
export const leaderOf = (name) => name.replace(/@azm\d+$/, "@azm000");

export function titleOf({ path, label }) {
  switch (path.split("/").at(-2)) {
    case "ANT_HGT":
      return message("Effective heights");
    case "ANT_DIAGR_H":
      return message("Diagram, horizontal polarisation");
    case "ANT_DIAGR_V":
      return message("Diagram, vertical polarisation");
    case "RX_STATION":
      return message("Receiving end: {label}", { label });
    case "TX_STATION":
      return message("Transmitting area: {label}", { label });
    case "POINT":
      return message("Corners of the area: {label}", { label });
    default:
      return label;
  }
}
