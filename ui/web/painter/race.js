// The cars' race. A step takes as long as it costs, and each route is a lane of its steps' colours.

import { blank, css } from "./canvas_helpers.js"

const RACE_SECONDS = 6
const INSTANT = 1e-4 // the time of a free step, so that stepping can stop on it

/**
 * @typedef {object} Route
 * @property {string} name
 * @property {string} colour
 * @property {import("./surface.js").Place[]} places one more than there are steps
 * @property {number[]} costs of each step
 * @property {number[]} [levels] of each step, if they are not the costs
 * @property {number[]} [stops] the times at which stepping stops, if not after each step
 */

export class Race {
  /**
   * @param {HTMLElement} lanes
   * @param {() => void} onMove
   */
  constructor(lanes, onMove) {
    Object.assign(this, { lanes, onMove, routes: [], time: 0, playing: false })
  }

  /** @param {Route[]} routes */
  set(routes) {
    const signature = JSON.stringify(routes)
    if (signature === this.signature) return
    Object.assign(this, { signature, time: 0, playing: false })
    this.routes = routes.map(route => {
      let time = 0
      return { ...route, arrivals: [0, ...route.costs.map(cost => (time += cost || INSTANT))] }
    })
    this.end = Math.max(INSTANT, ...this.routes.map(route => route.arrivals.at(-1)))
    while (this.lanes.children.length > 3 * routes.length) this.lanes.lastChild.remove()
    while (this.lanes.children.length < 3 * routes.length) this.addLane()
    this.routes.forEach((route, lane) => {
      const [name, strip, clock] = [...this.lanes.children].slice(3 * lane)
      name.textContent = route.name
      name.style.color = route.colour
      Object.assign(route, { strip, clock })
    })
  }

  addLane() {
    const [name, strip, clock] = ["b", "canvas", "span"].map(kind => document.createElement(kind))
    strip.onpointerdown = strip.onpointermove = event => {
      if (event.buttons) this.jump((event.offsetX / strip.clientWidth) * this.end)
    }
    this.lanes.append(name, strip, clock)
  }

  jump(time) {
    Object.assign(this, { time: Math.max(0, Math.min(this.end, time)), playing: false })
    this.onMove()
  }

  /** @param {1 | -1} direction */
  step(direction) {
    const stops = [...(this.routes[0]?.stops ?? this.routes[0]?.arrivals ?? []), this.end]
    this.jump((direction > 0 ? stops.find(t => t > this.time) : stops.findLast(t => t < this.time)) ?? this.time)
  }

  toggle() {
    this.playing = !this.playing && this.routes.length > 0
    if (this.time >= this.end) this.time = 0
    let last = null
    const tick = now => {
      if (!this.playing || this.tick !== tick) return
      this.time = Math.min(this.end, this.time + ((now - (last ?? now)) / 1000 / RACE_SECONDS) * this.end)
      this.playing = this.time < this.end
      last = now
      this.onMove()
      requestAnimationFrame(tick)
    }
    requestAnimationFrame((this.tick = tick))
    this.onMove()
  }

  /**
   * @param {number[][][]} lines each route as it is drawn
   * @returns {number[][]} where on them the cars are
   */
  cars(lines) {
    if (!this.time) return []
    return this.routes.map(({ arrivals }, lane) => {
      const next = arrivals.findIndex(time => time > this.time), line = lines[lane]
      if (next < 0) return line.at(-1)
      const part = (this.time - arrivals[next - 1]) / (arrivals[next] - arrivals[next - 1])
      return line[next - 1].map((from, axis) => from + (line[next][axis] - from) * part)
    })
  }

  /**
   * @param {import("./surface.js").Surface} surface
   * @param {number} width of the map; the lanes are drawn anew when it changes
   */
  draw(surface, width) {
    const look = [this.routes, this.time, width, surface.tools, surface.settings]
    if (look.every((part, index) => part === this.look?.[index])) return
    this.look = look
    for (const route of this.routes) {
      const { arrivals, costs, strip, clock } = route, total = arrivals.at(-1)
      const pen = blank(strip), scale = strip.clientWidth / this.end, room = strip.clientHeight
      if (surface.drawLane) surface.drawLane(pen, route, { scale, room, time: this.time })
      else costs.forEach((cost, step) => {
        pen.globalAlpha = this.time && arrivals[step] >= this.time ? 0.3 : 1
        pen.fillStyle = css(surface.shade(cost))
        pen.fillRect(arrivals[step] * scale, 0, cost * scale + (costs.length < 80 ? -1 : 0.5), room)
      })
      const text = surface.clock(Math.min(this.time || total, total), route)
      if (clock.textContent !== text) clock.textContent = text
    }
  }
}
