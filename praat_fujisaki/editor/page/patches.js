// The differences between states, in the form that editor/state.py reads and writes.

/** @import {Command, Patch, State} from "./types.js" */

/** @param {Command[]} commands */
export function inOrder(commands) {
  return commands.sort((a, b) => a.onset - b.onset);
}

/** The commands that only one of the lists has. @param {Command[]} before @param {Command[]} after */
export function changedCommands(before, after) {
  let head = 0;
  let tail = 0;
  const shorter = Math.min(before.length, after.length);
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const removed = new Set(before.slice(head, before.length - tail));
  const added = after.slice(head, after.length - tail).filter((command) => !removed.delete(command));
  return { added, removed: [...removed] };
}

/** @param {State} before @param {State} after @returns {Patch} */
export function difference(before, { commands, grid, ...values }) {
  const { added, removed } = changedCommands(before.commands, commands);
  return { values, put: added, drop: removed.map((command) => command.id), ...(grid !== before.grid && { grid }) };
}

/** The patch that makes this state of any other. @param {State} state @returns {Patch} */
export function whole({ commands, grid, ...values }) {
  return { values, put: commands, drop: [], grid, whole: true };
}

/** @param {State | null} state @param {Patch} patch @returns {State} */
export function patched(state, { values, put, drop, grid = state?.grid ?? null }) {
  const gone = new Set([...drop, ...put.map((command) => command.id)]);
  const kept = state ? state.commands.filter((command) => !gone.has(command.id)) : [];
  const sameShifts = state && JSON.stringify(state.shifts) === JSON.stringify(values.shifts);
  return { ...values, grid, shifts: sameShifts ? state.shifts : values.shifts, commands: inOrder([...kept, ...put]) };
}
