// Shows the picture of the deposits that Python draws (Streamlit's own HTML element would strip the SVG),
// and reports clicks on its months to ui/savings/plan_view.py. Streamlit merges quick reruns, so every
// click is sent again until Python has acknowledged it.

const MONTH = "[data-month]"
const FOCUS_STEPS = { ArrowRight: 1, ArrowLeft: -1, Home: -Infinity, End: Infinity } // in months

/** Returns whether a month is skipped, counting the clicks that Python has not yet seen. */
function isSkipped(root, month) {
  return root.pending.findLast(click => click.month === month)?.skip ?? root.data.skip.includes(month)
}

/** Marks the skipped months' buttons, and makes one month the picture's only tab stop. */
function updateButtons(root) {
  const buttons = [...root.querySelectorAll(MONTH)]
  const tabStop = Math.min(root.currentMonth ?? 1, Number(buttons.at(-1).dataset.month))
  for (const button of buttons) {
    const month = Number(button.dataset.month)
    button.setAttribute("aria-pressed", isSkipped(root, month))
    button.classList.toggle("pending", root.pending.some(click => click.month === month))
    button.setAttribute("tabindex", month === tabStop ? 0 : -1)
  }
}

/** Focuses a month's button, or the nearest one, in whichever size of the picture is showing. */
function focusMonth(root, month) {
  const buttons = [...root.querySelectorAll(MONTH)].filter(button => button.getClientRects().length)
  root.currentMonth = Math.max(1, Math.min(month, buttons.length))
  updateButtons(root)
  buttons[root.currentMonth - 1]?.focus({ preventScroll: true })
}

function toggle(root, month) {
  root.pending.push({ id: `${Date.now()}-${Math.random()}`, month, skip: !isSkipped(root, month) })
  root.setStateValue("clicks", [...root.pending])
  focusMonth(root, month)
}

/** Replaces the picture if Python has sent another, and keeps the focus on its month. */
function draw(root) {
  // A button that is replaced between press and release gets no click.
  if (root.isPressed) return
  if (root.shownHtml !== root.data.html) {
    const focused = root.querySelector(`${MONTH}:focus`)
    root.shownHtml = root.data.html
    root.innerHTML = root.data.html
    if (focused) focusMonth(root, Number(focused.dataset.month))
  }
  updateButtons(root)
}

/** Holds back new pictures until the pointer is released and its click has been handled. */
function holdDrawing(root) {
  root.isPressed = true
  clearTimeout(root.releaseTimer) // of the press before, if this one follows at once
  const listening = new AbortController()
  const release = () => {
    listening.abort()
    root.releaseTimer = setTimeout(() => {
      root.isPressed = false
      draw(root)
    })
  }
  for (const type of ["pointerup", "pointercancel", "contextmenu", "blur"]) {
    addEventListener(type, release, { signal: listening.signal })
  }
}

function handleKey(root, event) {
  const month = Number(event.target.dataset.month)
  if (!month || event.ctrlKey || event.metaKey || event.altKey) return
  if (event.key === "Enter" || event.key === " ") {
    event.preventDefault()
    if (!event.repeat) toggle(root, month)
  } else if (event.key in FOCUS_STEPS) {
    event.preventDefault()
    focusMonth(root, month + FOCUS_STEPS[event.key])
  }
}

/**
 * Draws the picture with new data from Python.
 * @param {import("../loader.js").Component} component
 */
export default function render({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".deposits")
  const pending = root.pending ?? []
  const lastAcknowledged = pending.findIndex(click => click.id === data.ack) // -1 keeps them all
  Object.assign(root, { data, setStateValue, pending: pending.slice(lastAcknowledged + 1) })
  root.onpointerdown = () => holdDrawing(root)
  root.onkeydown = event => handleKey(root, event)
  root.onclick = event => {
    const button = event.target.closest(MONTH)
    if (button) toggle(root, Number(button.dataset.month))
  }
  draw(root)
}
