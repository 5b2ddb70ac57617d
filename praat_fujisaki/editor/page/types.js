// The shapes that the modules share. Times are in seconds, and amplitudes in ln F0 units.

/** @typedef {{start: number, end: number}} Span */

/**
 * Commands are never changed in place, so states share those that an edit leaves alone.
 * @typedef {object} Command
 * @property {string} id
 * @property {"phrase" | "accent"} kind
 * @property {number} onset
 * @property {number} offset The same as the onset for a phrase command.
 * @property {number} amplitude
 * @property {number | null} rate Its own alpha or beta.
 * @property {boolean} [locked]
 * @property {{kind: string, word: string, time: number, end?: number, tone?: string} | null} [anchor]
 *   The server's, and passed back whole.
 * @property {{doubts: string[]} | null} [certainty]
 * @property {boolean} [moved] Its anchor is still to be checked by the server.
 */

/** @typedef {Span & {octaves: number | null}} Shift A stretch of F0 that is moved, or removed if null. */

/**
 * @typedef {object} Values
 * @property {number} fb
 * @property {number} alpha
 * @property {number} beta
 * @property {number} gamma
 * @property {string} method
 * @property {boolean} checked
 * @property {boolean} fbLocked
 * @property {Shift[]} shifts
 */

/** @typedef {Values & {commands: Command[]}} State The commands are in the order of their onsets. */
/** @typedef {{values: Values, put: Command[], drop: string[]}} Patch */
/** @typedef {{name: string, doubts: string[], checked: boolean, unsaved: boolean}} Row One line of the list. */
/** @typedef {{name: string, items: [number, number, string][], preferred?: boolean}} Tier */

/**
 * @typedef {object} Recording
 * @property {string} name
 * @property {number} start
 * @property {number} end
 * @property {number} first The time of the first frame.
 * @property {number} step
 * @property {number[]} f0 In Hz as measured, and 0 where unvoiced.
 * @property {boolean} audible
 * @property {Tier[]} tiers
 * @property {{name: string, summary: string, lack: string | null}[]} methods
 * @property {string} method The one that "Fit again" uses.
 * @property {string[]} warnings
 * @property {Patch} saved
 * @property {Patch | null} unsaved
 * @property {Row} row
 */

export {};
