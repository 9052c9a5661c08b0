// Takes in files, however they come, and leads them to the work that they are for.

import { message, plural } from "../review/wording.js";
import { notifications, whileBlocked } from "./activity.js";
import { current, go } from "./router.js";
import { ask, upload, uploadTogether } from "./server.js";
import { Work } from "./work.js";

const COMPANIONS = ["profile", "map"];

/** `store` resolves to the identifiers of the files. Nothing can be saved while they load. */
async function described(label, store) {
  return whileBlocked(label, async (perform, signal) => {
    const files = [];
    for (const id of await store(signal, perform)) {
      const { traits, ...file } = await perform({ job: "open", files: { source: id } });
      files.push({ ...file, ...traits });
    }
    return files;
  });
}

const reading = ({ length }) => plural("Reading {count} file…", "Reading {count} files…", length);

/** Uploads files from the user's computer, and resolves to their descriptions. */
export const describeDropped = (dropped) =>
  described(reading(dropped), (signal) => Promise.all(dropped.map((one) => upload(one, signal))));

export async function receive(dropped) {
  const isFolder = dropped.some((file) => file.place || file.webkitRelativePath);
  if (isFolder || dropped.length > 2) return receiveMany(dropped, isFolder);
  const files = await describeDropped(dropped);
  if (files) await place(files);
}

/** The files of an archive are not read until the user has chosen what to do with them. */
async function receiveMany(dropped, isFolder) {
  const listed = await whileBlocked(reading(dropped), (_, stop) => uploadTogether(dropped, stop));
  if (!listed) return;
  const notices = listed.filter(({ content }) => content !== "other");
  const isArchive = isFolder
    ? notices.length > 0
    : notices.length > 2 && notices.some(({ content }) => content === "markup");
  if (!isArchive) {
    const files = await described(reading(listed), () => listed.map(({ id }) => id));
    return files && place(files);
  }
  const files = notices.map((file) => ({ ...file, kind: "notices" }));
  files.sort((one, other) => one.place.localeCompare(other.place, "en", { numeric: true }));
  const skipped = listed.filter(({ content }) => content === "other").map((file) => file.place);
  if (!current.acceptMany(files)) await beginWithMany(files, skipped);
}

export function beginWithMany([source, ...others], skipped = []) {
  const register = source.isSample ? "" : current.register;
  // The answers about the first file are not those about all of them.
  return Work.begin("many", { source: { ...source, subject: "" }, others }, { register, skipped });
}

export async function receiveSamples(...names) {
  const store = async (name) => (await ask(`samples/${name}`, { method: "POST" })).id;
  const files = await described(message("Reading…"), () => Promise.all(names.map(store)));
  if (files) await begin(files);
}

/** A file that the app has already, or that `request` makes. */
export async function describe({ id, request }) {
  const store = async (_, perform) => [id ?? (await perform(request)).download.id];
  return (await described(message("Reading…"), store))?.[0];
}

/** The screen of a file that the command line named. */
export async function openScreen(_screen, id) {
  const file = await describe({ id });
  go([], { replace: true });
  if (file) await place([file]);
}

async function place(all) {
  const files = all.filter(({ kind }) => kind !== "terrain");
  const tiles = all.length - files.length;
  if (tiles) {
    notifications.mention(
      plural(
        "{count} tile is kept with your terrain.",
        "{count} tiles are kept with your terrain.",
        tiles,
      ),
    );
    current.refresh();
  }
  if (files.length && !current.accept(files)) await begin(files);
}

async function begin(files) {
  const [source, ...others] = files.filter(({ kind }) => !COMPANIONS.includes(kind));
  const { waiting } = current;
  waiting.push(...files.filter(({ kind }) => COMPANIONS.includes(kind)));
  if (!source) {
    return notifications.mention(
      message("Now drop the file that {name} is for.", { name: files[0].name }),
    );
  }
  const stranger = others.find(
    ({ kind, isSample }) =>
      kind !== source.kind || isSample !== source.isSample || kind === "database",
  );
  if (stranger) {
    const names = { one: source.name, other: stranger.name };
    return notifications.complain(
      message("{one} and {other} cannot be used together. Drop one of them.", names),
    );
  }
  const companions = Object.fromEntries(waiting.map((file) => [file.kind, file]));
  const all = { source, ...companions };
  if (source.kind === "database") return Work.begin("database", { source });
  if (source.kind === "table")
    return Work.begin(
      "import",
      { ...all, others },
      { register: source.isSample ? "" : current.register },
    );
  // Each workbook of a register holds one person's edits, which only the register can tell.
  if (others.length && [source, ...others].every(({ isOfARegister }) => isOfARegister))
    return Work.begin("send", { source }, { register: source.registers[0] ?? "", queue: others });
  if (others.length > 1 || (others.length && current.register))
    return beginWithMany([source, ...others]);
  if (others.length) return beginComparing(source, others[0]);
  return beginWithNotices(all);
}

const isMadeFrom = (file, origin) =>
  file.sources.includes(origin.fingerprint) && !origin.sources.includes(file.fingerprint);

/** If a fingerprint tells old from new, nothing is left to ask. */
export async function beginComparing(one, other) {
  if (one.isOfARegister && other.isOfARegister) return begin([one, other]);
  if (isMadeFrom(one, other)) return Work.begin("compare", { source: one, old: other });
  if (isMadeFrom(other, one)) return Work.begin("compare", { source: other, old: one });
  return Work.begin("compare", { source: one, pair: [one, other] });
}

/** The file in hand of which this is an edited or corrected copy, if it is. */
function earlierOf(source) {
  const [latest] = Work.all();
  if (!latest || latest.done) return null; // Once a submission is saved, the Bureau has more than its old file.
  const { old, earlier, source: shown } = latest.files;
  const candidates = [old, earlier, shown].filter(
    (file) =>
      file?.fingerprint &&
      file.isSample === source.isSample &&
      file.fingerprint !== source.fingerprint,
  );
  return (
    candidates.find((file) => isMadeFrom(source, file)) ??
    candidates.find((file) => file.name === source.name && !file.isValid)
  );
}

/** In the tab that gave it out, a corrected workbook goes on with the same old file and choices. */
function resume(source) {
  const work = source.draft && Work.all().find(({ draft }) => draft?.id === source.draft);
  if (!work || work.done || work.source.isSample !== source.isSample) return null;
  const { register, sending, draft, answers } = work;
  const files = { source, old: work.files.old, earlier: work.files.earlier };
  const kept = { register, sending: { ...sending }, draft };
  return Work.begin("send", files, { ...kept, answers: { options: answers.options } });
}

export async function beginWithNotices(files) {
  const { source, profile } = files;
  if (source.registers.length === 1) {
    return Work.begin("send", files, { register: source.registers[0] });
  }
  const resumed = !profile && resume(source);
  if (resumed) return resumed;
  // In another tab, the app still knows which notices the Bureau has recorded.
  if (source.resumedOptions && !profile)
    return Work.begin("send", files, { answers: { options: source.resumedOptions } });
  const earlier = earlierOf(source);
  if (source.shouldMigrate && !source.isOfARegister && !earlier)
    return Work.begin("migrate", files);
  const register = earlier && !source.isOfARegister ? Work.all()[0].register : "";
  return Work.begin(profile ? "complete" : "check", { ...files, earlier }, { register });
}

/** The file that a work's source was made from, if it is at hand and could be the Bureau's. */
export function originOf({ files: { source, earlier } }) {
  return earlier?.onlyAdds && isMadeFrom(source, earlier) ? earlier : null;
}
