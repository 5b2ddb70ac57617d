// A listener's list and order. Both follow from her code and the test's, so they can be had again.

/**
 * Numbers from 0 up to 1, always the same for one `seed`: a counter, stirred by multiplying and shifting.
 * @param {string} seed
 */
export function generator(seed) {
  let counter = 0;
  for (const sign of seed) counter = stirred(counter + (sign.codePointAt(0) ?? 0));
  return () => stirred((counter += 0x9e3779b9) >>> 0) / 2 ** 32;
}

/** @param {number} value */
function stirred(value) {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/**
 * @template Item
 * @param {Item[]} items
 * @param {() => number} random
 */
export function shuffled(items, random) {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/**
 * Every item once in each block, and never the same one twice running.
 * @template Item
 * @param {Item[]} items
 * @param {number} blocks
 * @param {() => number} random
 */
export function inBlocks(items, blocks, random) {
  /** @type {Item[]} */
  const order = [];
  while (order.length < blocks * items.length) {
    const block = shuffled(items, random);
    if (items.length === 1 || block[0] !== order[order.length - 1]) order.push(...block);
  }
  return order;
}

/**
 * Listeners who have a number take the lists in turn; the others draw one.
 * @param {string} listener
 * @param {string | undefined} number  From the address, or from the server.
 * @param {number} lists
 */
export function listFor(listener, number, lists) {
  const turn = Number(number ?? /^\D*(\d{1,6})$/.exec(listener)?.[1]);
  if (Number.isInteger(turn) && turn >= 0) return 1 + ((turn + lists - 1) % lists);
  return 1 + Math.floor(generator(listener)() * lists);
}
