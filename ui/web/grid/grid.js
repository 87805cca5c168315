// A grid as something to paint on. A cell is one unit wide.

import { painterOf } from "../painter/painter.js"
import { written } from "../painter/canvas_helpers.js"
import { Cells } from "./cells.js"
import { drawBrush, drawCells, retouch } from "./drawing.js"
import { shader } from "./colours.js"

const MOST_RETOUCHED = 400
const cellAt = ([x, y]) => [Math.floor(y), Math.floor(x)]

/** @implements {import("../painter/surface.js").Surface} */
export class Grid {
  scales = { fitted: 90, zoomed: 48 }
  brushes = [1, 2, 3, 5, 9, 17].map(size => ({ size, text: `Brush ${size}×${size}` }))
  hint = "Minutes a block"
  label = "The map. Arrows move, Space paints, Shift and an arrow paints a line. " +
    "Digits pick a level, W the wall. S and G place the start and the goal."

  load(state, _ground, settings) {
    const before = this.cells, cells = new Cells(state)
    if (before?.rows !== cells.rows || before?.columns !== cells.columns) this.locked = cells.isStreetMap
    Object.assign(this, { cells, settings, bounds: { left: 0, top: 0, width: cells.columns, height: cells.rows } })
    this.setLevels(settings.levels)
  }

  setLevels(levels) {
    const shade = shader(levels, this.settings), areDigits = levels.every(level => /^\d$/.test(level))
    const tools = levels.map((level, rank) => ({
      id: String(level),
      text: written(level),
      label: `Level ${level}`,
      colour: shade(level),
      key: String(areDigits ? level : rank + 1),
    }))
    tools.push({ id: "wall", text: "Wall", label: "Wall", colour: shade(NaN), key: "w" })
    Object.assign(this, { levels, shade, tools, firstTool: String(levels.at(-1)), drawn: null })
  }

  addTool(level) {
    this.setLevels([...new Set([...this.levels, level])].sort((a, b) => a - b))
    return String(level)
  }

  state() { return this.cells.state() }
  pin(name) { return [this.cells[name][1] + 0.5, this.cells[name][0] + 0.5] }
  movePin(name, place) { return this.cells.place(name, cellAt(place)) }
  stride() { return 1 }
  unit(view) { return view.scale }

  paint(from, to, { tool, brush }) {
    return this.cells.line(cellAt(from), cellAt(to), brush, tool === "wall" ? NaN : +tool, this.locked)
  }

  clear() {
    this.drawn = null
    return this.cells.fill(this.levels.find(level => level > 0) ?? 1, this.locked)
  }

  describe(place) {
    const cell = cellAt(place), value = this.cells.at(cell)
    return `Row ${cell[0]}, column ${cell[1]}: ${Number.isNaN(value) ? "wall" : value} ${this.cells.pinAt(cell) ?? ""}`
  }

  // The numbers in the cells are the slow part, and most drawings leave them as they are.
  drawGround(canvas, view) {
    const changed = this.cells.changed.splice(0)
    const isInPlace = this.drawn?.canvas === canvas && this.drawn.placement === view.placement
    if (isInPlace && changed.length <= MOST_RETOUCHED) retouch(canvas, view, this, changed)
    else drawCells(canvas, view, this)
    this.drawn = { canvas, placement: view.placement }
  }

  drawOver(pen, place, stroke) {
    if (place && stroke.tool !== "pan" && this.cells.holds(cellAt(place))) drawBrush(pen, cellAt(place), stroke)
  }

  clock(minutes, { costs, arrivals }) {
    const places = costs.every(Number.isInteger) ? 0 : 3, total = arrivals.at(-1)
    const times = minutes < total ? [minutes, total] : [total]
    return `${times.map(time => written(+time.toFixed(places))).join(" of ")} min`
  }
}

/** @type {(component: import("../loader.js").Component) => void} */
export default painterOf(() => new Grid())
