// Talks to the app. Every address is relative, and so has the token of the page's own.

import { embedded, html } from "../review/dom.js";
import { digits, message } from "../review/wording.js";

export const { labels, languages, legal, uploadBytes } = embedded("settings");

async function send(address, options) {
  let response;
  try {
    response = await fetch(address, options);
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Error(
      options?.body instanceof Blob
        ? message(
            "The file could not be read, or the app has stopped. Save the file and drop it again.",
          )
        : message("The app has stopped. Start it again, and use the page that it opens."),
    );
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export const ask = async (address, options) => (await send(address, options)).json();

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
      message("{name} is past the limit of {limit} MB; divide it.", { name: file.name, limit }),
    );
  }
  const query = new URLSearchParams({ name: file.name });
  return (await ask(`files?${query}`, { method: "POST", body: file, signal })).id;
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
  const href = URL.createObjectURL(await (await send(`files/${id}`)).blob());
  html("a", { href, download: name }).click();
  setTimeout(URL.revokeObjectURL, 60_000, href);
}
