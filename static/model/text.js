/** Text as people type it, and numbers as people read them. */

/** A value that is not allowed. The message starts with the parameter's name and gives the limit. */
export class BadValue extends Error {
  /**
   * @param {string} parameter
   * @param {string} problem
   */
  constructor(parameter, problem) {
    super(`${parameter}: ${problem}`);
    this.parameter = parameter;
  }

  /**
   * @param {string} parameter
   * @param {string} text
   * @param {string} expected
   */
  static notA(parameter, text, expected) {
    return new BadValue(parameter, `"${text.length > 24 ? `${text.slice(0, 24)}…` : text}" is not ${expected}.`);
  }
}

/**
 * Without outer spaces or invisible characters, and with ASCII for wide forms and for every kind of minus.
 * @param {string} text
 */
export function tidy(text) {
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\p{Cf}/gu, "")
    .trim();
}

/**
 * A long decimal by its two ends, "3.8737…4327", with a true minus sign. For the eye only.
 * @param {string} decimal
 * @param {number} [tail] how many of the last digits stay
 */
export function shorten(decimal, tail = 6) {
  const head = decimal.indexOf(".") + 5;
  const short = decimal.length > head + tail + 2 ? `${decimal.slice(0, head)}…${decimal.slice(-tail)}` : decimal;
  return short.replace("-", "−");
}

/**
 * A measured number to a few significant digits, with a true minus sign. For the eye only.
 * @param {number} number
 * @param {number} [digits]
 */
export function showNumber(number, digits = 4) {
  return String(Number(number.toPrecision(digits)))
    .replace("Infinity", "∞")
    .replaceAll("-", "−");
}

/** @param {number} count */
export function showCount(count) {
  return count.toLocaleString("en");
}

/**
 * @param {number} number
 * @param {number} least
 * @param {number} most
 */
export function clamp(number, least, most) {
  return Math.min(Math.max(number, least), most);
}
