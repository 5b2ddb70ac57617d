// The lanes of the phrase commands and of the accent commands.

/** @import {Layout} from "./layout.js" */
/** @import {Pen} from "./pen.js" */
/** @import {Command} from "./types.js" */
import { app, chosenCommand } from "./app.js";
import { LEFT, RIGHT } from "./layout.js";
import { clamp } from "./numbers.js";

const LINE = 12; // the height of a label, in pixels
const HANDLE = 3; // half the size of a handle
const ROOM_FOR_LABEL = 42; // With fewer pixels for each command, labels are smaller and lose their first 0.
const NEAR_LABELS = 4; // A label is checked against so many before it.

/** @param {Layout} layout */
export function visibleCommands({ x }) {
  return app.state.commands.filter(({ onset, offset }) => offset >= x.low && onset <= x.high);
}

/** A command's outline in pixels. `tip` is the height of its amplitude. @param {Layout} layout @param {Command} c */
export function outline(layout, { kind, onset, offset, amplitude }) {
  const { y, top, bottom } = layout[kind];
  const [left, right] = [onset, offset].map((time) => layout.x.pixel(time));
  return { left, right, zero: y.pixel(0), tip: clamp(y.pixel(amplitude), top + 3, bottom - 2) };
}

/** @param {Pen} pen @param {Layout} layout */
export function drawCommands(pen, layout) {
  const visible = visibleCommands(layout);
  const chosen = chosenCommand();
  for (const kind of /** @type {const} */ (["phrase", "accent"])) {
    const { y, top, bottom } = layout[kind];
    const commands = visible.filter((command) => command.kind === kind);
    pen.write(kind === "phrase" ? "Ap" : "Aa", LEFT - 5, top + 12, "faint", "right");
    pen.write("0", LEFT - 5, y.pixel(0), "faint", "right");
    pen.level("axis", y.pixel(0) - 0.5, LEFT, layout.width - RIGHT);
    pen.within(LEFT, top + 1, layout.width - RIGHT + HANDLE, bottom, () => {
      for (const command of commands) (kind === "phrase" ? drawPhrase : drawAccent)(pen, layout, command);
      drawLabels(pen, layout, commands);
    });
  }
  if (chosen) pen.within(LEFT, 0, layout.width, layout.height, () => drawChosen(pen, layout, chosen));
}

/** @param {Command} command */
function strokeOf(command) {
  const lit = command.id === app.chosen || command.id === app.hovered;
  const stroke = command.locked ? "faint" : command.kind;
  return { stroke, width: lit ? 2.5 : 1.25, dashes: command.certainty?.doubts.length ? [4, 2] : [] };
}

/** @param {Pen} pen @param {Layout} layout @param {Command} command */
function drawPhrase(pen, layout, command) {
  const { left, zero, tip } = outline(layout, command);
  const style = strokeOf(command);
  const head = command.amplitude < 0 ? -9 : 9;
  pen.shape({ ...style, width: style.width + 1 }, (path) => {
    path.moveTo(left, zero);
    path.lineTo(left, tip + head / 2);
  });
  pen.shape({ fill: style.stroke }, (path) => {
    path.moveTo(left, tip);
    path.lineTo(left - 5, tip + head);
    path.lineTo(left + 5, tip + head);
  });
}

/** @param {Pen} pen @param {Layout} layout @param {Command} command */
function drawAccent(pen, layout, command) {
  const { left, right, zero, tip } = outline(layout, command);
  const fill = command.locked ? "#55555528" : "accent-fill";
  if (command.id === app.chosen) pen.box(fill, left, zero, right, tip);
  pen.shape({ ...strokeOf(command), fill }, (path) => {
    for (const [x, y] of [[left, zero], [left, tip], [right, tip], [right, zero]]) path.lineTo(x, y);
  });
}

/**
 * A label that would cover another goes out by a line, or across the zero line; failing both, it is left out.
 * @param {Pen} pen @param {Layout} layout @param {Command[]} commands
 */
function drawLabels(pen, layout, commands) {
  /** @type {{left: number, right: number, y: number}[]} */
  const placed = [];
  const reach = (commands.at(-1)?.offset ?? 0) - (commands[0]?.onset ?? 0);
  const crowded = commands.length > NEAR_LABELS && (reach * layout.x.perUnit) / commands.length < ROOM_FOR_LABEL;
  if (crowded) pen.context.font = pen.context.font.replace(/\d+px/, "11px");
  for (const command of commands) {
    const { top, bottom } = layout[command.kind];
    const shape = outline(layout, command);
    const doubt = command.certainty?.doubts.length ? "?" : "";
    const text = command.amplitude.toFixed(2).replace("-", "−").replace("0.", crowded ? "." : "0.") + doubt;
    const width = pen.measure(text) + (command.locked ? LINE : 0);
    const middle = (Math.max(shape.left, LEFT) + Math.min(shape.right, layout.width - RIGHT)) / 2;
    const left = command.kind === "phrase" ? middle + 8 : middle - width / 2;
    const outwards = command.amplitude < 0 ? LINE : -LINE;
    const nearest = command.kind === "phrase" ? Math.min(shape.tip + 4, shape.zero - 8) : shape.tip + 0.8 * outwards;
    const isFree = (/** @type {number} */ at) =>
      placed.slice(-NEAR_LABELS).every((other) => other.right < left || Math.abs(other.y - at) >= LINE - 1);
    const y = [nearest, nearest + outwards, shape.zero - 0.8 * outwards]
      .map((at) => clamp(at, top + 8, bottom - 7))
      .find(isFree);
    if (y === undefined) continue;
    placed.push({ left, right: left + width, y });
    pen.write(text, left, y, "ink", "left");
    if (command.locked) drawPadlock(pen, left + width - 4, y);
  }
}

/** @param {Pen} pen @param {number} x @param {number} y */
function drawPadlock(pen, x, y) {
  const [left, top] = [Math.round(x) - 4, Math.round(y) - 1];
  pen.box("faint", left, top, left + 8, top + 5);
  pen.shape({ stroke: "faint" }, (path) => path.rect(left + 1.5, top - 3.5, 5, 4));
}

/**
 * Handles, lines up to the contour, and a mark at the anchor.
 * @param {Pen} pen @param {Layout} layout @param {Command} command
 */
function drawChosen(pen, layout, command) {
  const { left, right, zero, tip } = outline(layout, command);
  const faint = command.kind === "phrase" ? "#0072b266" : "#d55e0055";
  for (const x of new Set([left, right])) pen.upright(faint, x - 0.5, layout.f0.top, Math.min(zero, tip));
  const sides = command.kind === "accent" ? [[left, (zero + tip) / 2], [right, (zero + tip) / 2]] : [];
  for (const [x, y] of [[(left + right) / 2, tip], ...sides]) {
    pen.shape({ fill: "#fff", stroke: "ink" }, (path) => path.rect(x - HANDLE, y - HANDLE, 2 * HANDLE, 2 * HANDLE));
  }
  if (command.anchor && command.anchor.kind !== "unanchored") {
    const x = layout.x.pixel(command.anchor.time);
    const end = layout.x.pixel(command.anchor.end ?? command.anchor.time);
    pen.box(command.kind, x, layout.f0.bottom - 2, end, layout.f0.bottom + 1);
    pen.shape({ fill: command.kind }, (path) => {
      for (const [dx, dy] of [[-4, -6], [4, -6], [0, 1]]) path.lineTo(x + dx, layout.f0.bottom + dy);
    });
  }
}
