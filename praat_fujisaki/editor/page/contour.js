// How commands become a contour: the twin of core/model.py, to which a test holds it.

/** @import {Command, State, Values} from "./types.js" */
/** @typedef {{first: number, step: number}} Grid Value `i` lies at the time `first + i * step`. */

const SPENT = 20; // After this many time constants, a response is under a thousandth of a cent.

/** @param {number} scaled The lag times beta. @param {number} gamma */
function stepResponse(scaled, gamma) {
  return scaled > 0 ? Math.min(1 - (1 + scaled) * Math.exp(-scaled), gamma) : 0;
}

/**
 * Add the command's response, times `sign`, to the values that it reaches.
 * @param {Float64Array} values @param {Grid} grid @param {Command} command @param {Values} constants
 */
export function addResponse(values, { first, step }, command, constants, sign = 1) {
  const { kind, onset, offset } = command;
  const rate = command.rate ?? (kind === "phrase" ? constants.alpha : constants.beta);
  const size = sign * command.amplitude;
  const last = Math.min(Math.ceil((offset + SPENT / rate - first) / step), values.length);
  for (let i = Math.max(Math.ceil((onset - first) / step), 0); i < last; i++) {
    const time = first + i * step;
    const lag = rate * (time - onset);
    if (kind === "phrase") {
      values[i] += size * rate * lag * Math.exp(-lag);
    } else {
      values[i] += size * (stepResponse(lag, constants.gamma) - stepResponse(rate * (time - offset), constants.gamma));
    }
  }
}

/**
 * ln F0 at `count` times of the grid, from every command or from one kind alone.
 * @param {State} state @param {Grid} grid @param {number} count @param {Command["kind"]} [kind]
 */
export function logF0(state, grid, count, kind) {
  const values = new Float64Array(count).fill(Math.log(state.fb));
  for (const command of state.commands) {
    if (kind === undefined || command.kind === kind) addResponse(values, grid, command, state);
  }
  return values;
}
