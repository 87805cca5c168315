// What every page does with keys and menus.

const MENU = "[data-testid=stPopoverBody]"
const FOCUSABLE = "input:not([type=file], :disabled), button:enabled, select, textarea, a[href]"
let hasTyped = false, hadMenu = false

const pause = time => new Promise(resume => setTimeout(resume, time))

/**
 * Whether a key press belongs to a field.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
export function isTyping(event) {
  const target = event.composedPath()[0]
  return Boolean(target.matches?.("textarea, input:not([type=checkbox], [type=radio], [readonly])"))
}

/** @returns {boolean} whether the server is there, and the page is not being drawn */
export function isIdle() {
  const { testScriptState, testConnectionState } = document.querySelector("[data-testid=stApp]")?.dataset ?? {}
  return testScriptState === "notRunning" && testConnectionState === "CONNECTED"
}

function undoKeys(event) {
  const key = event.key?.toLowerCase()
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || isTyping(event)) return
  const button = document.querySelector(`.st-key-${key === "y" || event.shiftKey ? "redo" : "undo"} button`)
  if (!button) return
  event.preventDefault()
  button.click()
}

// Closing a menu or leaving a field reruns the page, and after a link's click that cancels the page
// switch. So the link waits until those are done.
async function leaveLast(event) {
  const link = event.target.closest?.("[data-testid=stPageLink] a")
  if (!link || !event.isTrusted || event.ctrlKey || event.metaKey || event.shiftKey) return
  const menu = document.querySelector("[data-testid=stPopoverButton][aria-expanded=true]")
  if (!menu && !hasTyped && !hadMenu) return
  event.preventDefault()
  event.stopPropagation()
  hasTyped = false
  menu?.click()
  await pause(150)
  link.click()
}

function noteMenu() {
  hadMenu = Boolean(document.querySelector(MENU))
}

function focusable(root) {
  const within = element => (element.shadowRoot ? focusable(element.shadowRoot) : element.matches(FOCUSABLE) ? element : [])
  return [...root.querySelectorAll("*")].flatMap(within)
}

// A menu's content arrives after it has opened, and stands at the end of the document.
function tabIntoMenu(event) {
  const menu = document.querySelector(MENU)
  if (event.key !== "Tab" || !menu) return
  const stops = focusable(menu).filter(stop => stop.tabIndex >= 0 && stop.offsetParent)
  const at = stops.indexOf(event.composedPath()[0]), last = event.shiftKey ? 0 : stops.length - 1
  const isInside = menu !== document.activeElement && menu.contains(document.activeElement)
  if (isInside && at !== last) return
  event.preventDefault()
  event.stopPropagation()
  stops.at(event.shiftKey ? -1 : 0)?.focus()
}

// A download is made from what the server knows, so it waits until what was just typed has got there.
async function downloadAfterTyping(event) {
  const button = event.target.closest?.("[data-testid=stDownloadButton] button")
  if (!button || !hasTyped) return
  event.stopPropagation()
  hasTyped = false
  const label = button.textContent
  await pause(400)
  while (!isIdle()) await pause(50)
  const buttons = document.querySelectorAll("[data-testid=stDownloadButton] button")
  ;[...buttons].find(again => again.textContent === label)?.click()
}

function noteTyping(event) {
  hasTyped ||= isTyping(event)
}

/** Listens once, however often it is called. */
export default function () {
  addEventListener("keydown", undoKeys)
  addEventListener("keydown", tabIntoMenu, true)
  addEventListener("input", noteTyping)
  addEventListener("click", downloadAfterTyping, true)
  addEventListener("pointerdown", noteMenu, true)
  addEventListener("click", leaveLast, true)
}
