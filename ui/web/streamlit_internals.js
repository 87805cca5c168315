// Everything that our scripts know about Streamlit's own page: its selectors and state attributes.
// An upgrade of Streamlit may change any of them. tests/browser/test_streamlit_internals.py checks
// each against the running app, so no other script may spell one out.

/** CSS selectors for the parts of a page that Streamlit draws. */
export const SELECTORS = {
  // The root element while no script is running and the server is connected.
  idleApp: "[data-testid=stApp][data-test-script-state=notRunning][data-test-connection-state=CONNECTED]",
  // The content of an open `st.popover`. It lies at the end of the document, not beside its button.
  openMenu: "[data-testid=stPopoverBody]",
  openMenuButton: "[data-testid=stPopoverButton][aria-expanded=true]",
  pageLink: "[data-testid=stPageLink] a",
  downloadButton: "[data-testid=stDownloadButton] button",
  // Streamlit puts the class `st-key-KEY` on an element around the widget with that key.
  undoButton: ".st-key-undo button",
  redoButton: ".st-key-redo button",
  // Widgets in which the arrow keys already mean something.
  radioGroup: "[role=radiogroup]",
  dialog: "[role=dialog]",
}

/**
 * Tells whether the server is connected and is not running the page's script.
 * @returns {boolean}
 */
export function isIdle() {
  return document.querySelector(SELECTORS.idleApp) !== null
}
