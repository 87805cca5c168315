// What the painter knows and the page's last drawing does not: that the map has changed since, and
// the live answer for it.

/**
 * @typedef {object} Draft
 * @property {string | null} stamp the snapshot on screen; null in the middle of a stroke
 * @property {string | null} html the newest live answer, if the map has changed since the page was drawn
 * @property {boolean} fresh whether that answer is for the map as it is
 */

/** @type {{now: Draft | null, onChange: () => void}} */
export const draft = { now: null, onChange: () => {} }

/** @param {Draft} now */
export function publish(now) {
  draft.now = now
  draft.onChange()
}
