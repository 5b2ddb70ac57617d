// Playing. Sound comes in pieces, the first a short one, so it starts at once however long the recording is.

/** @import {Span} from "./types.js" */
import { app, redraw } from "./app.js";
import { logF0 } from "./contour.js";
import { movePlayhead } from "./draw.js";
import { correctedLogF0, frameAt } from "./frames.js";
import { ask } from "./link.js";
import { complain } from "./messages.js";
import { flush } from "./sync.js";
import { length, look } from "./view.js";

// Times are in seconds.
const FIRST_PIECE = 2;
const LATER_PIECE = 6;
const SEARCHED = 3; // A piece ends at the first voiceless frame within this time, where a seam cannot be heard.
const LEAD = 0.02; // between the arrival of a piece and its start
const DEVICE_PATIENCE = 3;
const HUM = { rate: 22050, harmonics: 6, level: 0.12, fade: 0.005 };

/** @type {AudioContext | undefined} */
let audio;
/** @type {AudioBufferSourceNode[]} */
let sources = [];

/** Opening the sound device takes a while, so the first key or click does it. */
export function prepareSound() {
  audio ??= new AudioContext();
  if (audio.state !== "running") audio.resume().catch(complain);
  return audio;
}

export function stop() {
  for (const source of sources) source.stop();
  sources = [];
  app.playing = null;
  redraw();
}

/** The selection; else from the cursor, or from the left edge of the view. @returns {Span} */
function spanToPlay() {
  const { span, cursor, view, recording } = app;
  const from = cursor !== null && cursor >= view.start && cursor < view.end ? cursor : view.start;
  return { start: Math.max(span?.start ?? from, recording.start), end: Math.min(span?.end ?? Infinity, recording.end) };
}

/** The same key again stops, unless an edit has made something new to hear. @param {boolean} model */
export function play(model) {
  const again = app.playing?.model === model && (!model || app.playing.state === app.state);
  const span = spanToPlay();
  stop();
  if (again || length(span) < app.recording.step) return;
  stream(model, span).catch((error) => {
    stop();
    complain(error);
  });
}

/** @param {boolean} model @param {Span} span */
async function stream(model, span) {
  const context = prepareSound();
  let zero = Infinity; // on the context's clock, when the recording's time 0 is played
  const now = () => Math.max(context.currentTime - zero, span.start);
  const playing = { model, state: app.state, now };
  const view = app.view;
  let shown = view;
  const follow = () => {
    if (app.playing !== playing) return;
    if (now() >= span.end) {
      if (app.view === shown) app.view = view; // Back to where the user was working, unless she has moved on.
      return stop();
    }
    if (now() > app.view.end && app.view === shown && !app.dragging) {
      look(now(), length(app.view));
      shown = app.view;
    }
    movePlayhead();
    requestAnimationFrame(follow);
  };
  setTimeout(() => {
    if (app.playing !== playing || context.state === "running") return;
    stop();
    complain("The browser cannot play sound. Check that a speaker is connected and that this page may use it.");
  }, 1000 * DEVICE_PATIENCE);
  app.playing = playing;
  follow();
  await flush();
  for (let start = span.start; start < span.end && app.playing === playing; ) {
    const end = pieceEnd(start + (start === span.start ? FIRST_PIECE : LATER_PIECE), span.end);
    const buffer = app.recording.audible
      ? await context.decodeAudioData(await ask("sound", { model, start, end }))
      : hum(context, model, { start, end });
    if (app.playing !== playing) return;
    if (zero === Infinity || zero + start < context.currentTime) zero = context.currentTime + LEAD - start;
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(zero + start);
    sources = [...sources.slice(-2), source];
    await new Promise((resolve) => setTimeout(resolve, 1000 * (start - now())));
    start = end;
  }
}

/** @param {number} earliest @param {number} latest */
function pieceEnd(earliest, latest) {
  if (earliest + SEARCHED >= latest) return latest;
  const { recording } = app;
  const from = frameAt(recording, earliest);
  const frames = recording.f0.slice(from, frameAt(recording, earliest + SEARCHED));
  const gap = frames.findIndex((_, i) => [i - 1, i, i + 1].every((j) => frames[j] === 0));
  return gap < 0 ? earliest + SEARCHED : recording.first + (from + gap) * recording.step;
}

/** For a contour without a sound. @param {AudioContext} context @param {boolean} model @param {Span} span */
function hum(context, model, span) {
  const { recording, state } = app;
  const measured = correctedLogF0(recording, []);
  const buffer = context.createBuffer(1, Math.ceil(length(span) * HUM.rate), HUM.rate);
  const modelled = logF0(state, { first: span.start, step: 1 / HUM.rate }, model ? buffer.length : 0);
  const samples = buffer.getChannelData(0);
  let [phase, level, hertz] = [0, 0, state.fb];
  for (let i = 0; i < samples.length; i++) {
    const value = measured[frameAt(recording, span.start + i / HUM.rate - recording.step / 2)];
    const voiced = Number.isFinite(value);
    if (voiced) hertz = Math.exp(model ? modelled[i] : value);
    level += ((voiced ? HUM.level : 0) - level) / (HUM.fade * HUM.rate);
    phase += (2 * Math.PI * hertz) / HUM.rate;
    for (let k = 1; k <= HUM.harmonics; k++) samples[i] += (level * Math.sin(k * phase)) / k;
  }
  return buffer;
}
