// Passes the painter's state to the trade-off panel, which is a separate component. Between reruns
// only the painter knows that the map has changed, and what the live answer for it is.

/**
 * @typedef {object} Preview
 * @property {string | null} stamp identifies the snapshot on screen; null in the middle of a stroke
 * @property {string | null} html the newest live answer, if the map has changed since the last rerun
 * @property {boolean} isFresh whether that answer is for the map as it is now
 */

/**
 * The latest preview, and the panel's callback for a new one.
 * @type {{latest: Preview | null, onChange: () => void}}
 */
export const livePreview = { latest: null, onChange: () => {} }

/**
 * Stores a preview and notifies the panel.
 * @param {Preview} preview
 */
export function publishPreview(preview) {
  livePreview.latest = preview
  livePreview.onChange()
}
