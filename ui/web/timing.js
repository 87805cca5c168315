// Waiting, for scripts that use `await`.

/**
 * Returns a promise that resolves after a delay.
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
export function sleep(milliseconds) {
  return new Promise(resolve => setTimeout(resolve, milliseconds))
}
