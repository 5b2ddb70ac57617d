// A picture of the sound is fetched for the view and its surroundings. Until it comes, the old one is stretched.

/** @import {Recording, Span} from "./types.js" */
import { app, redraw } from "./app.js";
import { ask } from "./link.js";
import { complain } from "./messages.js";
import { length } from "./view.js";

const AROUND = 0.5; // of the view, on either side
const STRETCH = 1.5; // It is fetched again once it is shown this much wider or narrower.

/** @template Picture */
export class Stretch {
  /** @type {Picture | null} */
  #picture = null;
  /** @type {Span & {recording: Recording, perSecond: number} | null} */
  #requested = null;
  #isFetching = false;

  /** @param {string} action @param {(answer: any, earlier: Picture | null) => Picture} prepare */
  constructor(action, prepare) {
    this.action = action;
    this.prepare = prepare;
  }

  /** The best picture so far. @param {number} perSecond The columns that the view has room for. */
  current(perSecond) {
    const { recording, view } = app;
    if (this.#requested?.recording !== recording) this.#picture = this.#requested = null;
    const requested = this.#requested;
    const covered = requested && requested.start <= view.start && requested.end >= view.end;
    const sharp = requested && Math.abs(Math.log(perSecond / requested.perSecond)) < Math.log(STRETCH);
    if (!this.#isFetching && !app.busy && !(covered && sharp)) this.#fetch(perSecond);
    return this.#picture;
  }

  /** @param {number} perSecond */
  async #fetch(perSecond) {
    const { recording, view } = app;
    const span = { start: view.start - AROUND * length(view), end: view.end + AROUND * length(view) };
    this.#requested = { ...span, recording, perSecond };
    const [start, end] = [Math.max(span.start, recording.start), Math.min(span.end, recording.end)];
    if (end <= start) return;
    this.#isFetching = true;
    try {
      const answer = await ask(this.action, { start, end, columns: Math.ceil((end - start) * perSecond) });
      if (app.recording === recording) this.#picture = this.prepare(answer, this.#picture);
    } catch (error) {
      complain(error);
    }
    this.#isFetching = false;
    redraw();
  }
}
