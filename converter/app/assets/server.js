// Talks to the app. Every address is relative, and so has the token of the page's own.

import { embedded, html } from "../review/dom.js";
import { digits, message } from "../review/wording.js";

export const { backupsKept, homeWarning, labels, languages, legal, uploadBytes } =
  embedded("settings");

const NO_ANSWER = message(
  "The app does not answer. If it has stopped, start it again and use the new page.",
);

/** Resolves to what `read` makes of the response. The connection may also break halfway. */
async function send(address, options, read) {
  let response;
  try {
    response = await fetch(address, options);
    if (response.ok) return await read(response);
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Error(
      options?.body instanceof Blob
        ? message(
            "The file could not be read, or the app has stopped. Save the file and drop it again.",
          )
        : NO_ANSWER,
    );
  }
  throw new Error(await response.text());
}

export const ask = (address, options) => send(address, options, (response) => response.json());

export function tell(method, address, content) {
  const headers = { "Content-Type": "application/json" };
  return ask(address, { method, headers, body: JSON.stringify(content) });
}

let outlines = null;
/** The coasts and borders. They are fetched when a map first needs them. */
export const basemap = () => (outlines ??= ask("basemap"));

/** Resolves to the identifier of the app's copy. */
export async function upload(file, signal) {
  if (file.size > uploadBytes) {
    const limit = digits(uploadBytes / 1e6);
    throw new Error(
      message("{name} is larger than the limit of {limit} MB. Divide it.", {
        name: file.name,
        limit,
      }),
    );
  }
  const query = new URLSearchParams({ name: file.name });
  return (await ask(`files?${query}`, { method: "POST", body: file, signal })).id;
}

/** Uploads any number of files as one, and resolves to a short description of each. */
export async function uploadTogether(files, signal) {
  const places = files.map((file) => file.place || file.webkitRelativePath || file.name);
  const source = await upload(new File(files, places[0].split("/")[0]), signal);
  const sizes = files.map(({ size }) => size);
  return (await perform({ job: "list-files", files: { source }, places, sizes }, signal)).files;
}

/** Resolves to the job's view. Once `signal` is aborted, the app stops the work too. */
export async function perform(request, signal, onProgress = () => {}) {
  const { id } = await tell("POST", "tasks", request);
  const cancel = () => fetch(`tasks/${id}`, { method: "DELETE", keepalive: true }).catch(() => {});
  if (signal.aborted) cancel();
  signal.addEventListener("abort", cancel);
  addEventListener("pagehide", cancel);
  try {
    for (;;) {
      const state = await ask(`tasks/${id}`);
      if ("progress" in state) {
        if (!signal.aborted) onProgress(state.progress);
        continue;
      }
      signal.throwIfAborted();
      if (state.error) throw new Error(state.error);
      return state.result;
    }
  } finally {
    signal.removeEventListener("abort", cancel);
    removeEventListener("pagehide", cancel);
  }
}

export async function download({ id, name }) {
  const href = URL.createObjectURL(await send(`files/${id}`, {}, (response) => response.blob()));
  html("a", { href, download: name }).click();
  setTimeout(URL.revokeObjectURL, 60_000, href);
}
