// The buttons around the map.

import { css, inkOn } from "./canvas_helpers.js"

/** @param {import("./painter.js").Painter} painter */
export function listenToTools(painter) {
  const { root, find, surface } = painter, size = find(".size"), other = find(".other")
  root.onclick = event => {
    const { tool, do: action } = event.target.closest("button")?.dataset ?? {}
    if (!painter.ready || !(tool || action)) return
    if (tool) painter.tool = tool
    else painter.actions[action]()
    painter.redraw(true)
  }
  size.replaceChildren(...surface.brushes.map(brush => new Option(brush.text, brush.size)))
  size.onchange = () => (painter.brush = +size.value)
  other.hidden = !surface.addTool
  other.onchange = () => {
    if (other.value === "" || !other.reportValidity()) return
    painter.tool = surface.addTool(+other.valueAsNumber.toFixed(3))
    other.value = ""
    painter.redraw(true)
  }
}

/** @param {import("./painter.js").Painter} painter */
export function drawTools(painter) {
  const { root, find, surface, view, data } = painter, { tools } = surface, palette = find(".palette")
  if (painter.tool !== "pan" && !tools.some(tool => tool.id === painter.tool)) painter.tool = surface.firstTool
  const hasZoom = surface.fills || surface.locked || view.fitted < 16
  const look = JSON.stringify([tools, painter.tool, surface.locked, surface.hint, hasZoom])
  if (palette.look === look) return
  palette.look = look
  if (palette.tools !== JSON.stringify(tools)) palette.replaceChildren(...tools.map(tool => button(tool, data.still)))
  palette.tools = JSON.stringify(tools)
  for (const each of root.querySelectorAll("[data-tool]")) each.ariaPressed = each.dataset.tool === painter.tool
  Object.assign(find("[data-do=lock]"), { hidden: !("locked" in surface), ariaPressed: surface.locked })
  find(".hint").textContent = surface.hint
  find(".zoom").hidden = !hasZoom
  root.classList.toggle("crowded", tools.map(tool => tool.text).join("  ").length > 44)
}

function button({ id, text, label, colour }, still) {
  const made = document.createElement("button")
  Object.assign(made, { textContent: text, ariaLabel: label, title: label, tabIndex: still ? -1 : 0 })
  Object.assign(made.style, { background: css(colour), color: inkOn(colour) })
  made.dataset.tool = id
  return made
}
