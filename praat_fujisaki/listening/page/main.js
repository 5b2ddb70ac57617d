// A listener's way through the test: who she is, her consent, the steps, and where her answers go at the end.
import { download, keep, send, server, storedRun, yieldToOtherTabs } from "./answers.js";
import { listFor } from "./order.js";
import { button, make, paragraph, show, showNotice, showProgress, test, texts, waitAt, waitAtForm } from "./screen.js";
import { listenForGestures } from "./sound.js";
import { saveButton, stepsOf } from "./steps.js";

/** @typedef {import("./types.js").Run} Run */

const PROLIFIC = "https://app.prolific.com/submissions/complete?cc=";
const CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"; // No vowels, to spell no word; no digits, to choose no list.
const LONGEST_CODE = 60;

async function main() {
  listenForGestures();
  if (server) await new Promise((resolve) => server?.onLoad(() => resolve(null)));
  const address = server?.urlQueryParameters ?? Object.fromEntries(new URLSearchParams(location.search));
  // Prolific's preview leaves its placeholder, such as {{%PROLIFIC_PID%}}, in the address.
  const given = [address.PROLIFIC_PID, address.listener].find((name) => name?.trim() && !name.startsWith("{{"));
  const known = given?.trim() ?? (server && `jatos-${server.studyResultId}`);
  const earlier = storedRun(given?.trim());
  const resumes = earlier && !(earlier.delivered && !given) && (await goesOn(earlier, !given));
  let run = resumes ? earlier : await newRun(known, address);
  while (run) {
    await take(run);
    await finish(run, !known);
    run = await newRun(known, address);
  }
}

/**
 * @param {Run} run
 * @param {boolean} mayBeAnother  Whether the computer may have passed to another listener.
 * @returns {Promise<boolean>}
 */
function goesOn(run, mayBeAnother) {
  const share = run.rows.length / stepsOf(run).length;
  if (share >= 1) return Promise.resolve(true);
  showProgress(share);
  return new Promise((resolve) => {
    const another = mayBeAnother ? [button(texts["another listener"], () => resolve(false), "quiet")] : [];
    const parts = [paragraph(texts["welcome back"]), paragraph(run.listener, "code")];
    waitAt(parts, texts.next, [...saveButton(run), ...another]).then(() => resolve(true));
  });
}

/**
 * Nothing is stored before the listener has agreed. A code that this browser knows leads back to its run.
 * @param {string | undefined} known
 * @param {Record<string, string>} address
 * @returns {Promise<Run | null>}
 */
async function newRun(known, address) {
  showProgress(0);
  if (texts.consent && !(await consents())) {
    show(paragraph(texts.declined));
    return null;
  }
  const listener = known ?? (await typedCode());
  const list = listFor(listener, address.list ?? server?.workerId.toString(), test.lists.length);
  const recruitment = {
    prolific_pid: address.PROLIFIC_PID,
    study_id: address.STUDY_ID,
    session_id: address.SESSION_ID,
    jatos_result_id: server?.studyResultId,
    consent: texts.consent ? true : undefined,
  };
  return storedRun(listener) ?? { id: randomCode(), listener, list, started: Date.now(), recruitment, rows: [] };
}

/** @returns {Promise<boolean>} */
function consents() {
  return new Promise((resolve) => {
    // Neither button has the keyboard, so that a stray Enter agrees to nothing.
    const answers = [button(texts.agree, () => resolve(true)), button(texts.disagree, () => resolve(false))];
    show(paragraph(texts.consent), make("div", { className: "buttons" }, ...answers));
  });
}

async function typedCode() {
  const field = make("input", { name: "code", dir: "auto", maxLength: LONGEST_CODE, spellcheck: false });
  const form = await waitAtForm([make("label", { dir: "auto" }, texts.code, field)]);
  return String(form.get("code")).trim().normalize() || randomCode();
}

function randomCode() {
  return Array.from(crypto.getRandomValues(new Uint32Array(8)), (n) => CODE_LETTERS[n % CODE_LETTERS.length]).join("");
}

/** @param {Run} run */
async function take(run) {
  const steps = stepsOf(run);
  const wasFinished = run.rows.length >= steps.length;
  yieldToOtherTabs(run);
  while (run.rows.length < steps.length) {
    showProgress(run.rows.length / steps.length);
    const row = await steps[run.rows.length]();
    run.rows.push({ trial_index: run.rows.length, time_elapsed: Date.now() - run.started, ...row });
    keep(run);
  }
  showProgress(1);
  if (!server && !wasFinished) download(run);
}

/**
 * Returns only if another listener takes the seat.
 * @param {Run} run
 * @param {boolean} mayBeAnother
 * @returns {Promise<void>}
 */
async function finish(run, mayBeAnother) {
  const save = button(texts.save, () => download(run), server ? "" : "main");
  if (server) {
    show(paragraph(texts.sending));
    while (!(await send(run))) await waitAt([paragraph(texts["not sent"]), ...completion()], texts.retry, [save]);
    keep(Object.assign(run, { delivered: true }));
    show(paragraph(texts.end), ...completion(true));
    server.endStudyAjax();
  }
  return new Promise((resolve) => {
    if (server) return;
    const another = mayBeAnother ? [button(texts["another listener"], resolve, "quiet")] : [];
    const buttons = make("div", { className: "buttons" }, save, ...another);
    show(paragraph(texts.end), paragraph(texts.send), buttons, ...completion(true));
  });
}

function completion(withLink = false) {
  const code = test.completionCode;
  if (!code) return [];
  const link = make("a", { href: PROLIFIC + encodeURIComponent(code), rel: "noreferrer" }, texts["back to prolific"]);
  return [paragraph(texts["completion code"]), paragraph(code, "code"), ...(withLink ? [make("p", {}, link)] : [])];
}

main().catch((error) => showNotice(`${texts.failed} (${error})`));
