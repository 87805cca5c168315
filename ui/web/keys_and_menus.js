// Listeners on every page: the undo shortcuts, Tab in menus, and clicks that must wait for a rerun.

import { isIdle, SELECTORS } from "./streamlit_internals.js"
import { sleep } from "./timing.js"

const FOCUSABLE = "input:not([type=file], :disabled), button:enabled, select, textarea, a[href]"
const TEXT_FIELD = "textarea, input:not([type=checkbox], [type=radio], [readonly])"
const LINK_DELAY_MS = 150 // for the rerun of a closing menu or a left field to be requested first
const RERUN_START_MS = 400 // for a field's rerun to start; until then the page still looks idle
const IDLE_POLL_MS = 50

let hasTyped = false // since the last click that was delayed for it
let menuWasOpen = false // when the pointer last went down; the menu may have closed before the click

/**
 * Tells whether an event comes from a text field, even one inside a component's shadow root.
 * @param {Event} event
 * @returns {boolean}
 */
export function isTyping(event) {
  const target = event.composedPath()[0]
  return Boolean(target.matches?.(TEXT_FIELD))
}

/** Clicks Undo on Ctrl+Z, and Redo on Ctrl+Y or Ctrl+Shift+Z. A text field keeps its own undo. */
function handleUndoShortcut(event) {
  const key = event.key?.toLowerCase()
  const isShortcut = (event.ctrlKey || event.metaKey) && ["z", "y"].includes(key)
  if (!isShortcut || isTyping(event)) return
  const isRedo = key === "y" || event.shiftKey
  const button = document.querySelector(isRedo ? SELECTORS.redoButton : SELECTORS.undoButton)
  if (!button) return
  event.preventDefault()
  button.click()
}

/**
 * Holds back a click on a page link until an open menu has closed and an edited field has been sent.
 * Either reruns the page, and a rerun after the link's click would cancel the page switch.
 */
async function delayPageLink(event) {
  const link = event.target.closest?.(SELECTORS.pageLink)
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey
  // The click that this function repeats is untrusted, and must pass.
  if (!link || !event.isTrusted || opensElsewhere) return
  const menuButton = document.querySelector(SELECTORS.openMenuButton)
  if (!menuButton && !hasTyped && !menuWasOpen) return
  event.preventDefault()
  event.stopPropagation()
  hasTyped = false
  menuButton?.click()
  await sleep(LINK_DELAY_MS)
  link.click()
}

/** Lists the focusable elements under `root` in document order, those in shadow roots included. */
function focusableElements(root) {
  return [...root.querySelectorAll("*")].flatMap(element => {
    if (element.shadowRoot) return focusableElements(element.shadowRoot)
    return element.matches(FOCUSABLE) ? [element] : []
  })
}

/**
 * Makes Tab enter an open menu and wrap around inside it. The browser's own order would not: the
 * menu's content arrives after it has opened, and lies at the end of the document.
 */
function keepTabInMenu(event) {
  const menu = document.querySelector(SELECTORS.openMenu)
  if (event.key !== "Tab" || !menu) return
  // A hidden element has no `offsetParent`.
  const tabStops = focusableElements(menu).filter(element => element.tabIndex >= 0 && element.offsetParent)
  const current = tabStops.indexOf(event.composedPath()[0])
  const last = event.shiftKey ? 0 : tabStops.length - 1
  const isInside = menu !== document.activeElement && menu.contains(document.activeElement)
  if (isInside && current !== last) return
  event.preventDefault()
  event.stopPropagation()
  tabStops.at(event.shiftKey ? -1 : 0)?.focus()
}

/** Holds back a download until what was just typed has reached the server, which makes the file. */
async function delayDownload(event) {
  const button = event.target.closest?.(SELECTORS.downloadButton)
  if (!button || !hasTyped) return
  event.stopPropagation()
  hasTyped = false
  const label = button.textContent
  await sleep(RERUN_START_MS)
  while (!isIdle()) await sleep(IDLE_POLL_MS)
  // The rerun may have replaced the element, so it is found again by its label.
  const buttons = [...document.querySelectorAll(SELECTORS.downloadButton)]
  buttons.find(candidate => candidate.textContent === label)?.click()
}

function recordOpenMenu() {
  menuWasOpen = Boolean(document.querySelector(SELECTORS.openMenu))
}

function recordTyping(event) {
  hasTyped ||= isTyping(event)
}

/** Installs the listeners. It runs on every rerun, but the browser adds the same listener only once. */
export default function installListeners() {
  addEventListener("keydown", handleUndoShortcut)
  addEventListener("input", recordTyping)
  // These capture the event, so that they come before Streamlit's own handlers.
  addEventListener("keydown", keepTabInMenu, true)
  addEventListener("click", delayDownload, true)
  addEventListener("pointerdown", recordOpenMenu, true)
  addEventListener("click", delayPageLink, true)
}
