// Talking to the server.

const RETRY = 1000; // ms
const FAILURES_TO_TELL = 4;

const tab = crypto.randomUUID();
/** @type {EventSource | undefined} */
let presence;
let retry = 0;

/** The server's refusal. `reason` is "changed" if the files have changed on disk. */
export class Refusal extends Error {
  /** @param {{error: string, reason: string}} answer */
  constructor({ error, reason }) {
    super(error);
    this.reason = reason;
  }
}

/**
 * Make this the tab that edits. The link breaks when the computer sleeps, so it is tried again for as long as it takes.
 * @param {(news: "silent" | "back" | "replaced") => void} tell
 */
export function connect(tell) {
  return new Promise((resolve) => {
    let failures = 0;
    const attempt = () => {
      presence = new EventSource(`presence/${tab}`);
      presence.addEventListener("message", ({ data }) => {
        if (data === "replaced") {
          disconnect();
          return tell("replaced");
        }
        if (failures) tell("back");
        failures = 0;
        resolve(undefined);
      });
      presence.addEventListener("error", () => {
        disconnect();
        if (++failures === FAILURES_TO_TELL) tell("silent");
        retry = setTimeout(attempt, RETRY);
      });
    };
    attempt();
  });
}

export function disconnect() {
  presence?.close();
  clearTimeout(retry);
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
