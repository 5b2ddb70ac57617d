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
 * @property {string} estimator The method that last fitted the commands, and
 * @property {string} language the language that it was given.
 * @property {boolean} asAsked That fit used the settings that the editor was started with.
 * @property {boolean} checked
 * @property {boolean} rejected
 * @property {string} reason
 * @property {string} note
 * @property {boolean} fbLocked
 * @property {Shift[]} shifts
 */

/**
 * The commands are in the order of their onsets. `grid` holds the user's tiers, which only the server reads.
 * @typedef {Values & {commands: Command[], grid: object | null}} State
 */

/** @typedef {{values: Values, put: Command[], drop: string[], grid?: object | null, whole?: boolean}} Patch */
/** @typedef {Pick<Values, "checked" | "rejected" | "reason" | "note">} Marks */
/** @typedef {Marks & {name: string, doubts: string[], unsaved: boolean}} Row One line of the list. */
/** @typedef {{name: string, items: [number, number, string][], preferred?: boolean, doubted?: number[]}} Tier */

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
 * @property {boolean} hasWords They are then the first tier, whose `doubted` has the starts of those badly aligned.
 * @property {{name: string, summary: string, lack: string | null}[]} methods
 * @property {Record<string, string>} asked Settings that the editor was started with, and this result was not.
 * @property {string[]} warnings
 * @property {Patch} saved
 * @property {Patch | null} unsaved
 * @property {Row} row
 */

export {};
