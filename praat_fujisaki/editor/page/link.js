// Talking to the server.

const tab = crypto.randomUUID();
/** @type {EventSource | undefined} */
let presence;

/** The server's refusal. `reason` is "changed" if the files have changed on disk. */
export class Refusal extends Error {
  /** @param {{error: string, reason: string}} answer */
  constructor({ error, reason }) {
    super(error);
    this.reason = reason;
  }
}

/** Make this the tab that edits. @param {(reason: "replaced" | "ended") => void} lost */
export function connect(lost) {
  return new Promise((resolve) => {
    const end = (/** @type {"replaced" | "ended"} */ reason) => {
      disconnect();
      lost(reason);
    };
    presence = new EventSource(`presence/${tab}`);
    presence.addEventListener("message", ({ data }) => (data === "ready" ? resolve(undefined) : end("replaced")));
    presence.addEventListener("error", () => end("ended"));
  });
}

export function disconnect() {
  presence?.close();
}

/**
 * One of the actions of editor/session.py. With `keepalive`, it is sent even if the page is closing.
 * @param {string} action @param {object} given @returns {Promise<any>}
 */
export async function ask(action, given = {}, keepalive = false) {
  const request = { method: "POST", headers: { "X-Tab": tab }, body: JSON.stringify(given), keepalive };
  const response = await fetch(action, request).catch(() => {
    throw new Error("The editor's program does not answer.");
  });
  if (!response.ok) throw new Refusal(await response.json());
  return response.headers.get("Content-Type") === "audio/wav" ? response.arrayBuffer() : response.json();
}
