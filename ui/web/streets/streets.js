// A street map as something to paint on. ui/streets/map_data.py says what it is given.

import { painterOf } from "../painter/painter.js"
import { blank, css, written } from "../painter/canvas_helpers.js"
import { drawPlaces } from "./labels.js"
import { drawLane } from "./speed_lanes.js"
import { drawMargins, drawTip } from "./map_legend.js"
import { Roads } from "./road_index.js"
import { boldness, Sheet } from "./base_map.js"

const HOVER = 9 // pixels
const ERASE = "erase"

/** @implements {import("../painter/surface.js").Surface} */
export class StreetMap {
  fills = true
  scales = { fitted: 3, zoomed: 4 }
  brushes = [[4, "Thin brush"], [10, "Medium brush"], [26, "Wide brush"]].map(([size, text]) => ({ size, text }))
  label = "The street map. Arrows move, Space paints, Shift and an arrow paints a line. Digits pick a jam, " +
    "C a closure and E the eraser. S and G place the start and the goal. Plus and minus zoom."

  load({ start, goal, jams }, ground, settings) {
    if (ground !== this.ground) {
      const roads = new Roads(ground)
      Object.assign(this, { ground, roads, sheet: new Sheet(roads), bounds: ground.bounds })
    }
    this.jumped = this.pins && (start !== this.pins.start || goal !== this.pins.goal)
    Object.assign(this, { pins: { start, goal }, jams: new Map(jams), drawn: null, focus: settings.focus })
    this.configure(settings)
  }

  configure(settings) {
    const { tools, hint, firstTool } = settings
    Object.assign(this, { settings, tools, hint, firstTool })
  }

  state() { return { ...this.pins, jams: [...this.jams] } }
  pin(name) { return this.roads.place(this.pins[name]) }
  stride(view) { return 10 / view.scale }
  unit() { return 27 }

  movePin(name, place) {
    const before = this.pins[name]
    return (this.pins[name] = this.roads.nearestStop(place)) !== before
  }

  // A jam only slows: on a street that is as slow already, it wipes out an earlier one.
  paint(from, to, { tool, brush, view }) {
    let changed = false
    for (const segment of this.roads.near(from, to, brush / view.scale).keys()) {
      const { forward, backward } = this.roads.kindOf(segment), before = this.jams.get(segment)
      const slows = tool !== ERASE && (+tool === 0 || +tool < Math.max(forward, backward))
      if (slows) this.jams.set(segment, +tool)
      else this.jams.delete(segment)
      changed ||= this.jams.get(segment) !== before
    }
    if (changed) this.drawn = null
    return changed
  }

  clear() {
    const changed = this.jams.size > 0
    Object.assign(this, { jams: new Map(), drawn: null })
    return changed
  }

  segmentAt(place, view) {
    const near = [...this.roads.near(place, place, HOVER / view.scale)]
    return near.reduce((best, each) => (each[1] < best[1] ? each : best), [null, Infinity])[0]
  }

  describe(place, view) {
    const segment = this.segmentAt(place, view)
    return segment === null ? "No street" : this.tip(segment).join(": ")
  }

  tip(segment) {
    const { forward, backward, guessed } = this.roads.kindOf(segment), jam = this.jams.get(segment)
    const open = [forward, backward].filter(value => value >= 0), values = [...new Set(open.map(this.said, this))]
    const usual = values.join(" and ") + (values.length > 1 ? ", by direction" : "") + (guessed ? " (a guess)" : "")
    const now = jam === 0 || !open.length ? "Closed" : jam ? `Jammed to ${this.said(jam)}, usually ${usual}` : usual
    return [this.roads.nameOf(segment) || "Unnamed road", now + (open.length === 1 ? ", one way" : "")]
  }

  said(value) {
    const { timed, perUnit, unit, snaps } = this.settings, sign = 5 * Math.round(value / perUnit / 5)
    const isSign = snaps && Math.round((sign * perUnit) / 5) === Math.round(value / 5) // as in looks.py
    return timed ? `${isSign ? sign : Math.round(value / perUnit)} ${unit}` : `cost ${written(value)}`
  }

  // A pin that was moved by name, or by Undo, may have left the view.
  keepPinsIn(view) {
    const isHidden = ([x, y]) => x < 0 || y < 0 || x > view.width || y > view.height
    if (this.jumped && ["start", "goal"].some(name => isHidden(view.pixel(this.pin(name))))) {
      view.frame(this)
      view.fit(this)
    }
    this.jumped = false
  }

  drawGround(canvas, view) {
    this.keepPinsIn(view)
    const [red, green, blue] = getComputedStyle(canvas).color.match(/[\d.]+/g).map(Number)
    this.theme = this.settings.themes[red + green + blue > 384 ? "dark" : "light"]
    this.font = view.font
    const look = view.placement + this.theme.land
    if (this.drawn?.canvas === canvas && this.drawn.look === look) return
    this.drawn = { canvas, look }
    const pen = blank(canvas), { sheet } = this
    sheet.show(pen, view, this.theme, () => {
      this.drawn = null
      if (sheet === this.sheet) this.drawGround(canvas, view)
    })
    this.drawJams(pen, view)
  }

  drawJams(pen, view) {
    const width = 2.5 + 2 * boldness(view.scale, this.roads)
    pen.lineJoin = pen.lineCap = "round"
    for (const kmh of new Set(this.jams.values())) {
      pen.beginPath()
      for (const [segment, jam] of this.jams) if (jam === kmh) this.roads.trace(pen, segment, view)
      const colour = kmh ? css(this.shade(kmh)) : this.theme.closed
      Object.assign(pen, { strokeStyle: colour, lineWidth: width + 9, globalAlpha: 0.22 })
      pen.stroke()
      Object.assign(pen, { lineWidth: width, globalAlpha: 1 })
      pen.stroke()
    }
  }

  drawOver(pen, place, { tool, brush, view }) {
    drawPlaces(pen, view, this)
    drawMargins(pen, view, this)
    const segment = place ? this.segmentAt(place, view) : null, tip = segment === null ? null : this.tip(segment)
    pen.canvas.dataset.tip = tip?.join(": ") ?? ""
    if (place) {
      pen.beginPath()
      pen.arc(...view.pixel(place), tool === "pan" ? 2 : brush, 0, 2 * Math.PI)
      Object.assign(pen, { strokeStyle: this.theme.ink, lineWidth: 1.5 })
      pen.stroke()
    }
    if (tip) drawTip(pen, view, view.pixel(place), tip)
  }

  shade(level) {
    const { ramp } = this.settings, next = ramp.findIndex(([value]) => value >= level)
    if (next <= 0) return ramp.at(next)[1]
    const [[low, from], [high, to]] = [ramp[next - 1], ramp[next]]
    return from.map((part, i) => Math.round(part + ((to[i] - part) * (level - low)) / (high - low)))
  }

  drawLane(pen, route, lane) { drawLane(pen, route, lane, this) }

  clock(time, { arrivals, levels }) {
    if (!this.settings.timed) return written(time)
    const seconds = Math.round(time), step = arrivals.findIndex(arrival => arrival > time) - 1
    const clock = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`
    return step >= 0 ? `${clock} · ${this.said(levels[step])}` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`.replace(/^0 min | 0 s$/, "")
  }
}

/** @type {(component: import("../loader.js").Component) => void} */
export default painterOf(() => new StreetMap())
