// Playing the sounds that the page holds, and making those of the headphone check.
import { byId, paragraph, test, texts, waitAt } from "./screen.js";

const WAKING_MS = 1000;
const NOISE = { seconds: 1, ramp: 0.01, amplitude: 0.06 };
const HUGGINS_HZ = { low: 564, high: 636 }; // 600 Hz, give or take 6 %

const context = new AudioContext();

/** Browsers let a page sound only after a click or a key. */
export function listenForGestures() {
  for (const kind of ["click", "keydown"]) addEventListener(kind, () => context.resume(), { capture: true });
  // Otherwise an iPhone's silent switch mutes the test.
  if ("audioSession" in navigator) Object.assign(/** @type {object} */ (navigator.audioSession), { type: "playback" });
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Return when the device can play. A phone call, for one, takes the sound away from the page. */
export async function soundIsOn() {
  for (;;) {
    await Promise.race([context.resume(), pause(WAKING_MS)]);
    if (context.state === "running") return;
    await waitAt([paragraph(texts["no sound"])]);
  }
}

/** @param {string} code */
export function decoded(code) {
  const bytes = atob(byId(`sound-${code}`).textContent ?? "");
  const file = new Uint8Array(bytes.length);
  for (let index = 0; index < file.length; index++) file[index] = bytes.charCodeAt(index);
  return context.decodeAudioData(file.buffer);
}

/**
 * Play sounds one after the other, with the test's silences around them, timed by the audio clock.
 * @param {AudioBuffer[]} buffers
 * @returns {Promise<number>} Milliseconds from the onset of the first sound until now.
 */
export async function play(buffers, gap = test.silence.gap) {
  const onset = context.currentTime + test.silence.before;
  let end = onset - gap;
  for (const buffer of buffers) {
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(end + gap);
    end += gap + buffer.duration;
  }
  end += test.silence.after;
  const silence = new ConstantSourceNode(context, { offset: 0 });
  silence.connect(context.destination);
  silence.start();
  silence.stop(end);
  await new Promise((resolve) => (silence.onended = resolve));
  return 1000 * (end - onset);
}

/**
 * White noise, the same in both ears. With `hidesTone`, one narrow band is turned over in the right ear, which is
 * heard as a faint tone over headphones only (Huggins pitch; Milne et al., 2021).
 * @param {boolean} hidesTone
 */
export function noise(hidesTone) {
  const rate = context.sampleRate;
  const length = rate * NOISE.seconds;
  const left = Float32Array.from({ length }, () => NOISE.amplitude * (2 * Math.random() - 1));
  const right = left.slice();
  if (hidesTone) {
    const cosine = Float32Array.from({ length }, (_, n) => Math.cos((2 * Math.PI * n) / length));
    const sine = Float32Array.from({ length }, (_, n) => Math.sin((2 * Math.PI * n) / length));
    for (let bin = HUGGINS_HZ.low * NOISE.seconds; bin <= HUGGINS_HZ.high * NOISE.seconds; bin++) {
      let [real, imaginary] = [0, 0];
      for (let n = 0; n < length; n++) {
        real += left[n] * cosine[(bin * n) % length];
        imaginary += left[n] * sine[(bin * n) % length];
      }
      // The component has 2 / length of these sums, and taking it away twice turns it over.
      for (let n = 0; n < length; n++) {
        right[n] -= (4 / length) * (real * cosine[(bin * n) % length] + imaginary * sine[(bin * n) % length]);
      }
    }
  }
  const buffer = new AudioBuffer({ length, numberOfChannels: 2, sampleRate: rate });
  [left, right].forEach((samples, channel) => {
    const ramped = samples.map((value, n) => value * Math.min(1, Math.min(n, length - 1 - n) / (NOISE.ramp * rate)));
    buffer.copyToChannel(ramped, channel);
  });
  return buffer;
}
