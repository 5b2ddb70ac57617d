// One trial: the sounds, and then an answer by button or by number key.
import { button, make, paragraph, show, texts } from "./screen.js";
import { play, soundIsOn } from "./sound.js";

const REPLAY = -1;

/**
 * @typedef {object} Asking
 * @property {string} question
 * @property {string[]} labels
 * @property {string[]} [ends]  Makes the buttons a scale.
 * @property {number} [replays]
 * @property {number} [gap]
 */

/**
 * As in jsPsych, `response` counts the buttons from 0, and `rt` the milliseconds from the onset of the sound.
 * No answer is taken until `stimulus_duration` has passed.
 * @param {AudioBuffer[]} sounds
 * @param {Asking} asking
 */
export async function ask(sounds, asking) {
  for (let replays = 0; ; replays++) {
    await soundIsOn();
    const open = showButtons(asking, replays < (asking.replays ?? 0));
    const duration = Math.round(await play(sounds, asking.gap));
    const opened = performance.now();
    const response = await open();
    if (response === REPLAY) continue;
    const rt = duration + Math.round(performance.now() - opened);
    return { trial_type: "audio-button-response", response, rt, stimulus_duration: duration, replays };
  }
}

/**
 * Show the buttons greyed out, and give the function that opens them and waits for one.
 * @param {Asking} asking
 * @param {boolean} canReplay
 * @returns {() => Promise<number>}
 */
function showButtons({ question, labels, ends, replays }, canReplay) {
  /** @type {(choice: number) => void} */
  let choose = () => {};
  const answers = labels.map((label, index) => {
    const answer = button(label, () => choose(index), "answer");
    if (label !== String(index + 1)) answer.dataset.key = String(index + 1);
    return answer;
  });
  const again = button(texts.replay, () => choose(REPLAY), "quiet");
  const row = make("div", { className: ends ? "answers scale" : "answers" }, ...answers);
  const words = make("div", { className: "ends" }, ...(ends ?? []).map((end) => make("span", { dir: "auto" }, end)));
  for (const each of [...answers, again]) each.disabled = true;
  show(paragraph(question, "question"), row, words, make("div", { className: "buttons" }, ...(replays ? [again] : [])));

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    // By its place, since on a French keyboard the digits need Shift.
    const digit = Number(/^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1] ?? event.key);
    if (digit >= 1 && digit <= labels.length) choose(digit - 1);
    else if (event.key === " " && canReplay && !(event.target instanceof HTMLButtonElement)) choose(REPLAY);
    else return;
    event.preventDefault();
  }

  return () =>
    new Promise((resolve) => {
      for (const each of canReplay ? [...answers, again] : answers) each.disabled = false;
      addEventListener("keydown", onKey);
      choose = (choice) => {
        removeEventListener("keydown", onKey);
        for (const each of [...answers, again]) each.disabled = true;
        resolve(choice);
      };
    });
}
