// Shows the sentence with the chart or the cards, which Python draws, and swaps them in place.

import { isTyping } from "../keys_and_menus.js"
import { draft } from "./live_preview.js"

const CLICKER = { PageDown: 1, ArrowRight: 1, ArrowDown: 1, PageUp: -1, ArrowLeft: -1, ArrowUp: -1 }
let panel = null

function draw() {
  if (!panel?.root.isConnected) return
  const { root, data } = panel, live = data.stamp ? draft.now : null
  const isCurrent = !live || live.stamp === data.stamp
  const isOfRecord = isCurrent && (data.final || !live?.html)
  const html = isOfRecord ? data.html : (live.html ?? data.html)
  if (root.html !== html) root.innerHTML = root.html = html
  root.dataset.state = isOfRecord ? "record" : live.html && live.fresh ? "live" : "stale"
  document.body.classList.toggle("evenplan-ahead", !isCurrent)
}

function pick(element) {
  for (const card of panel.root.querySelectorAll(".card")) card.ariaPressed = card === element
  panel.root.html = null // so that the next drawing puts the marks right, whatever it holds
  panel.setTriggerValue("plan", element.dataset.plan)
}

function step(event) {
  const cards = [...(panel?.root.isConnected ? panel.root.querySelectorAll(".card") : [])]
  const direction = CLICKER[event.key]
  if (!cards.length || !direction || event.defaultPrevented) return
  const hasOwnArrows = isTyping(event) || event.target.closest?.("[role=radiogroup], [role=dialog]")
  if (event.key.startsWith("Arrow") && hasOwnArrows) return
  event.preventDefault()
  const next = cards[cards.findIndex(card => card.ariaPressed === "true") + direction]
  if (next) pick(next)
}

/** @param {import("../loader.js").Component} component */
export default function ({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".choice")
  panel = { root, data, setTriggerValue }
  root.onclick = event => {
    const target = event.target.closest("[data-plan]")
    if (target) pick(target)
  }
  addEventListener("keydown", step)
  draft.onChange = draw
  draw()
  return () => document.body.classList.remove("evenplan-ahead")
}
