// Which stretch of time is shown.

/** @import {Span} from "./types.js" */
import { app, redraw } from "./app.js";
import { clamp } from "./numbers.js";

export const WIDEST = 30; // More cannot be edited by eye. The strip at the foot shows all of a longer recording.
const NARROWEST = 0.1;
const FIRST_VIEW = 10; // unless the whole is little more
const WHOLE_VIEW = 16;
const MOST_ACCENTS = 40; // in the first view, so that each is wide enough to read and to grab

/** @param {Span} span */
export function length({ start, end }) {
  return end - start;
}

/** @param {number} start @param {number} seconds */
export function look(start, seconds) {
  const { domain } = app;
  const shown = Math.min(clamp(seconds, NARROWEST, WIDEST), length(domain));
  const from = clamp(start, domain.start, domain.end - shown);
  app.view = { start: from, end: from + shown };
  redraw();
}

export function firstLook() {
  const { start } = app.domain;
  const crowded = app.state.commands.filter(({ kind }) => kind === "accent")[MOST_ACCENTS]?.onset ?? Infinity;
  look(start, Math.min(length(app.domain) > WHOLE_VIEW ? FIRST_VIEW : WHOLE_VIEW, crowded - start));
}

/** Show `factor` times as much time, with `fixed` staying where it is. @param {number} factor @param {number} fixed */
export function zoom(factor, fixed) {
  const seconds = clamp(length(app.view) * factor, NARROWEST, WIDEST);
  look(fixed - ((fixed - app.view.start) * seconds) / length(app.view), seconds);
}

/** @param {number} seconds */
export function scroll(seconds) {
  look(app.view.start + seconds, length(app.view));
}

/** Scroll if the span is not wholly in view. @param {Span} span */
export function reveal(span) {
  const { view } = app;
  if (span.start < view.start || (span.end > view.end && length(span) < length(view))) {
    look((span.start + span.end - length(view)) / 2, length(view));
  } else if (span.start > view.end) {
    look(span.start, length(view));
  }
  redraw();
}
