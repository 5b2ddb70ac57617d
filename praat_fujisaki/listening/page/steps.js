// The screens of one listener, in order. Each gives one row, so the number of rows tells where to go on.
import { download, server } from "./answers.js";
import { generator, inBlocks, shuffled } from "./order.js";
import { button, make, paragraph, show, test, texts, waitAt, waitAtForm } from "./screen.js";
import { decoded, noise, pause, play } from "./sound.js";
import { ask } from "./trial.js";

/** @typedef {import("./types.js").Step} Step */
/** @typedef {import("./types.js").Trial} Trial */

const FEEDBACK_MS = 900;
const NOISES = ["1", "2", "3"];
const NOISE_GAP = 0.5;
const LONGEST_ANSWER = 1000;

/**
 * @param {import("./types.js").Run} run
 * @returns {Step[]}
 */
export function stepsOf(run) {
  const { trials, practice } = test.lists[run.list - 1];
  const random = generator(`${test.code} ${run.listener}`);
  const order = inBlocks(trials, test.repetitions, random);
  const steps = test.questions.length ? [questions] : [];
  if (test.headphoneTrials) {
    steps.push(notice("headphones", () => [exampleButton(texts.example, async () => noise(true))]));
    for (let count = 0; count < test.headphoneTrials; count++) steps.push(headphoneTrial);
  }
  steps.push(notice("instructions", () => [exampleButton(texts.volume, () => decoded(order[0].sounds[0]))]));
  if (practice.length) {
    steps.push(notice("practice"), ...shuffled(practice, random).map(practiceTrial), notice("start"));
  }
  order.forEach((trial, index) => {
    if (index && test.breakEvery && index % test.breakEvery === 0) steps.push(notice("break", () => saveButton(run)));
    steps.push(async () => ({ phase: "test", ...(await answerTo(trial)) }));
  });
  return steps;
}

/**
 * For a listener who gives up, and has no server to keep what she did.
 * @param {import("./types.js").Run} run
 */
export function saveButton(run) {
  return server ? [] : [button(texts["save so far"], () => download(run), "quiet")];
}

/**
 * @param {string} name  Of its text.
 * @param {() => Node[]} otherButtons
 * @returns {Step}
 */
function notice(name, otherButtons = () => []) {
  return async () => {
    const shown = performance.now();
    await waitAt([paragraph(texts[name])], texts.next, otherButtons());
    return { phase: name, trial_type: "html-button-response", response: 0, rt: Math.round(performance.now() - shown) };
  };
}

/**
 * The screen cannot be left while the example plays, or it would run into the first trial.
 * @param {string} label
 * @param {() => Promise<AudioBuffer>} sound
 */
function exampleButton(label, sound) {
  const example = button(label, async () => {
    const buttons = [...document.querySelectorAll("button")];
    for (const each of buttons) each.disabled = true;
    await play([await sound()]);
    for (const each of buttons) each.disabled = false;
    example.focus();
  });
  return example;
}

/** @type {Step} */
async function questions() {
  /** @type {HTMLElement[]} */
  const fields = test.questions.map(({ text, choices }, index) => {
    const name = `Q${index}`;
    if (!choices.length) {
      return make("label", { dir: "auto" }, text, make("input", { name, dir: "auto", maxLength: LONGEST_ANSWER }));
    }
    const radios = choices.map((value) => make("input", { type: "radio", name, value }));
    const options = radios.map((radio) => make("label", {}, radio, radio.value));
    return make("fieldset", { dir: "auto" }, make("legend", {}, text), ...options);
  });
  const shown = performance.now();
  const form = await waitAtForm([paragraph(texts["about you"]), ...fields]);
  const response = Object.fromEntries(test.questions.map(({ text }, index) => [text, form.get(`Q${index}`) ?? ""]));
  return { phase: "questions", trial_type: "survey-html-form", response, rt: Math.round(performance.now() - shown) };
}

/** @type {Step} */
async function headphoneTrial() {
  const hiding = Math.floor(Math.random() * NOISES.length);
  const sounds = NOISES.map((_, index) => noise(index === hiding));
  const row = await ask(sounds, { question: texts["headphone question"], labels: NOISES, gap: NOISE_GAP });
  return { phase: "headphone check", ...row, correct: row.response === hiding };
}

/**
 * @param {Trial} trial
 * @returns {Step}
 */
function practiceTrial(trial) {
  return async () => {
    const row = await answerTo(trial);
    if (trial.right !== undefined) {
      const verdict = row.response === trial.right ? texts.right : `${texts.wrong} ${test.labels[trial.right]}`;
      show(paragraph(verdict, "question"));
      await pause(FEEDBACK_MS);
    }
    return { phase: "practice trial", ...row };
  };
}

/** @param {Trial} trial */
async function answerTo({ code, sounds }) {
  const { labels, replays } = test;
  const asking = { question: texts.question, labels, replays, ends: test.isScale ? test.ends : undefined };
  return { stimulus: code, ...(await ask(await Promise.all(sounds.map(decoded)), asking)) };
}
