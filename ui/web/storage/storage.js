// Reads and writes JSON in the browser's storage, without ever throwing. docs/formats.md has the format.

/**
 * @typedef {object} Entry One of a person's own scenarios.
 * @property {string} title
 * @property {number} changed seconds since 1970
 * @property {string} rev a digest of the scenario, to notice another tab's edits
 * @property {string} work the parameters of its link, as JSON
 */

/**
 * Reads the JSON value under a key.
 * @param {"localStorage" | "sessionStorage"} area
 * @param {string} key
 * @returns {any} null if it is missing or damaged, or if storage is switched off
 */
export function read(area, key) {
  try {
    return JSON.parse(window[area].getItem(key))
  } catch {
    return null
  }
}

/**
 * Writes a value as JSON under a key.
 * @param {"localStorage" | "sessionStorage"} area
 * @param {string} key
 * @param {any} value null removes the key
 * @returns {boolean} false if storage is full or switched off
 */
export function write(area, key, value) {
  try {
    if (value === null) window[area].removeItem(key)
    else window[area].setItem(key, JSON.stringify(value))
    return true
  } catch {
    return false
  }
}

/**
 * Reads every entry of local storage whose key starts with a prefix.
 * @param {string} prefix
 * @returns {Object<string, Entry>} by the rest of their keys
 */
export function readEntries(prefix) {
  try {
    const keys = Object.keys(localStorage).filter(key => key.startsWith(prefix))
    return Object.fromEntries(keys.map(key => [key.slice(prefix.length), read("localStorage", key)]))
  } catch {
    return {}
  }
}
