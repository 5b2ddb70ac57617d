// What lies under the pointer.

/** @import {Layout} from "./layout.js" */
/** @import {Command} from "./types.js" */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{command: Command, part: "both" | "onset" | "offset" | "height"}} Grip */
import { app } from "./app.js";
import { outline, visibleCommands } from "./draw-commands.js";

const REACH = 6; // pixels

/** @param {{top: number, bottom: number}} lane @param {Point} point */
export function isIn({ top, bottom }, { y }) {
  return y >= top && y < bottom;
}

/** @param {Layout} layout @param {Point} point */
export function isOnFb({ f0 }, point) {
  return isIn(f0, point) && Math.abs(point.y - f0.y.pixel(Math.log(app.state.fb))) <= REACH;
}

/**
 * Of commands that touch, the one that the pointer is inside; of those that overlap, the narrowest.
 * @param {Layout} layout @param {Point} point @returns {Grip | undefined}
 */
export function gripAt(layout, point) {
  const near = visibleCommands(layout)
    .filter((command) => isIn(layout[command.kind], point))
    .map((command) => {
      const shape = outline(layout, command);
      const across = Math.max(shape.left - point.x, point.x - shape.right, 0);
      const along = Math.max(Math.min(shape.zero, shape.tip) - point.y, point.y - Math.max(shape.zero, shape.tip), 0);
      return { command, shape, distance: Math.max(across, along), width: shape.right - shape.left };
    })
    .filter(({ command, distance }) => distance <= (command.kind === "phrase" ? 1.5 * REACH : REACH))
    .sort((a, b) => a.distance - b.distance || a.width - b.width);
  return near[0] && { command: near[0].command, part: partAt(near[0].command, near[0].shape, point) };
}

/**
 * Edges take less of a small command, so that its middle can still be grabbed.
 * @param {Command} command @param {ReturnType<typeof outline>} shape @param {Point} point @returns {Grip["part"]}
 */
function partAt({ kind, amplitude }, { left, right, zero, tip }, { x, y }) {
  if (kind === "phrase") return "both";
  const side = Math.min(REACH, (right - left) / 4);
  if (x < left + side) return "onset";
  if (x > right - side) return "offset";
  const inwards = amplitude < 0 ? tip - y : y - tip;
  return inwards < Math.min(REACH, Math.abs(zero - tip) / 3) ? "height" : "both";
}

/** The time of the word's edge that the pointer is on. @param {Layout} layout @param {Point} point */
export function edgeAt({ tiers, x }, point) {
  if (!app.recording.hasWords || !isIn(tiers[0], point)) return undefined;
  const distance = (/** @type {number} */ time) => Math.abs(x.pixel(time) - point.x);
  const near = tiers[0].tier.items.flatMap(([start, end]) => {
    const reach = Math.min(REACH, ((end - start) * x.perUnit) / 4); // The middle of a short word can still be clicked.
    return [start, end].filter((time) => distance(time) <= reach);
  });
  return near.sort((a, b) => distance(a) - distance(b)).at(0);
}
