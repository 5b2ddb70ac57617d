/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @param {number} value @param {number} decimals */
export function round(value, decimals) {
  return Number(value.toFixed(decimals)) + 0;
}

/** A number as typed in any country; NaN if it is none. @param {string} text */
export function parse(text) {
  const plain = text.trim().replace(",", ".").replace("−", "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : NaN;
}

/** The first of 1, 2, 5, 10, 20, ... times a power of ten that is no smaller. @param {number} least */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}
