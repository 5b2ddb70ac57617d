/**
 * @typedef {object} Trial
 * @property {string} code  What the answers call it. Only design.json tells what it holds.
 * @property {string[]} sounds
 * @property {number} [right]  In practice, the button that is right.
 *
 * @typedef {object} Question
 * @property {string} text
 * @property {string[]} choices  Empty if the answer is typed.
 *
 * @typedef {object} Test
 * @property {string} code
 * @property {string} edition  It changes with anything that a listener would notice, and `code` does not.
 * @property {number} formatVersion
 * @property {{ trials: Trial[], practice: Trial[] }[]} lists
 * @property {string[]} labels
 * @property {string[]} ends  The words at the ends of a rating scale.
 * @property {boolean} isScale
 * @property {number} repetitions
 * @property {number} breakEvery
 * @property {number} replays
 * @property {{ before: number, gap: number, after: number }} silence  In seconds.
 * @property {number} headphoneTrials
 * @property {Question[]} questions
 * @property {string | null} completionCode
 * @property {Record<string, string>} texts
 *
 * @typedef {Record<string, unknown>} Row  One screen's outcome, under the names that jsPsych uses.
 *
 * @typedef {object} Run  One listener's way through the test.
 * @property {string} id
 * @property {string} listener
 * @property {number} list  From 1.
 * @property {number} started  In milliseconds since 1970.
 * @property {Row} recruitment  Identifiers from Prolific and JATOS.
 * @property {Row[]} rows
 * @property {boolean} [delivered]  The server has them all.
 *
 * @typedef {() => Promise<Row>} Step
 *
 * @typedef {object} Jatos  What this page uses of JATOS's own script.
 * @property {(callback: () => void) => void} onLoad
 * @property {Record<string, string>} urlQueryParameters
 * @property {string | number} workerId
 * @property {string | number} studyResultId
 * @property {(data: string) => PromiseLike<unknown>} submitResultData
 * @property {() => PromiseLike<unknown>} endStudyAjax
 */

export {};
