// Ties a map, the race and the tools together, and talks to Python (ui/painting/canvas.py).

import { publish } from "../choice/live_preview.js"
import { isIdle } from "../keys_and_menus.js"
import { Board } from "./map_state.js"
import { listenToKeys, listenToPointer } from "./input.js"
import { Live } from "./live_requests.js"
import { drawMarks } from "./route_overlay.js"
import { blank } from "./canvas_helpers.js"
import { Race } from "./race.js"
import { drawTools, listenToTools } from "./tools.js"
import { Viewport } from "./viewport.js"

const GRACE = 120 // milliseconds that routes may lag behind the brush before they look out of date
const REMINDER = 2000 // milliseconds

export class Painter {
  /**
   * @param {HTMLElement} root
   * @param {Board} board
   * @param {boolean} still whether it is only a picture
   */
  constructor(root, board, still) {
    const find = (this.find = selector => root.querySelector(selector)), marks = find(".marks"), { surface } = board
    Object.assign(this, { root, board, surface, tool: null, brush: surface.brushes[0].size, cursor: null })
    this.view = new Viewport(marks)
    this.race = new Race(find(".lanes"), () => this.redraw())
    this.live = new Live(board, answer => this.show(answer))
    this.shown = { revision: -1, html: null, at: 0 } // the answer on screen
    this.actions = {
      clear: () => this.commit(this.edit(surface.clear())),
      zoomIn: () => this.view.magnify(1.6),
      zoomOut: () => this.view.magnify(1 / 1.6),
      lock: () => (surface.locked = !surface.locked),
      play: () => this.race.toggle(),
      back: () => this.race.step(-1),
      forward: () => this.race.step(1),
    }
    listenToTools(this)
    marks.ariaLabel = still ? "A map with two routes" : surface.label
    if (still) Object.assign(marks, { tabIndex: -1, role: "img" })
    else for (const listen of [listenToPointer, listenToKeys]) listen(this, marks)
    new ResizeObserver(() => this.redraw(true)).observe(find(".stage"))
  }

  update({ data, setStateValue }) {
    const { board, surface } = this, look = () => JSON.stringify([board.groundKey, board.epoch && surface.bounds])
    const before = look(), groundBefore = board.groundKey
    Object.assign(this, { data, setStateValue })
    if (board.hear(data)) {
      if (look() !== before) this.framed = false
      if (board.groundKey !== groundBefore) this.tool = surface.firstTool
      this.cursor = null
      this.shown = { revision: -1, html: null, at: 0 }
      this.live.asked = board.revision
    }
    // Another metric or plan outdates the routes as a stroke does.
    if (this.question !== String(data.question) && this.settled) {
      this.live.asked = ++board.revision
      this.shown.html = null
    }
    this.question = String(data.question)
    // After a page switch, Python may not have heard the last stroke.
    if (!this.greeted && data.epoch === board.epoch && data.ack < board.seq) this.send()
    const holds = board.epoch === data.epoch ? board.groundKey : ""
    if (data.ground.asks && data.ground.held !== holds) setStateValue("holds", holds)
    if (this.settled && (data.final || this.shown.html === null)) {
      // While a slow solve has found nothing yet, the routes before it stay, and look out of date.
      const waits = !data.final && !data.routes.length && this.shown.revision >= 0
      if (!waits) this.show({ revision: board.revision, routes: data.routes, html: null })
    }
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches
    if (data.still && !this.raced && data.routes.length > 1 && !calm) this.race.toggle((this.raced = true))
    this.greeted = true
    this.announce()
    this.redraw(true)
  }

  // No answer replaces one for a newer map, and no live one replaces the answer of record.
  show({ revision, routes, html }) {
    if (html && revision <= this.shown.revision) return
    this.shown = { revision, html, at: performance.now() }
    this.behindSince = revision < this.board.revision ? this.shown.at : null
    this.race.set(routes)
    this.redraw()
    requestAnimationFrame(() => setTimeout(() => this.announce())) // the route does not wait for the chart
  }

  announce() {
    if (this.data.still) return
    publish({ stamp: this.board.stamp, html: this.shown.html, fresh: this.shown.revision === this.board.revision })
  }

  get ready() { return Boolean(this.data && this.board.epoch) }

  /** @returns {boolean} whether Python's last word is about the map on screen */
  get settled() { return this.board.stamp === `${this.data.epoch}:${this.data.ack}` }

  /** @returns {import("./surface.js").Stroke} */
  get stroke() { return { tool: this.tool, brush: this.brush, view: this.view } }

  paint(from, to) {
    if (this.tool !== "pan") this.edit(this.surface.paint(from, to, this.stroke))
  }

  /** @param {boolean} changed what one of the surface's edits returned */
  edit(changed) {
    if (!changed) return
    this.board.note(changed)
    this.behindSince ??= performance.now()
    this.live.follow(this.data.live)
    this.announce()
    this.redraw(true)
  }

  resizeBrush(direction) {
    const sizes = this.surface.brushes.map(brush => brush.size)
    this.brush = this.find(".size").value = sizes[sizes.indexOf(this.brush) + direction] ?? this.brush
  }

  say(text) { this.find(".spoken").textContent = text }

  commit() {
    if (this.board.changing) this.send()
  }

  send() {
    this.setStateValue("snapshot", this.board.snapshot())
    this.root.dataset.state = "waiting"
    this.announce()
    this.redraw()
    this.remind()
  }

  // Streamlit drops what is sent while the connection is down.
  remind() {
    clearTimeout(this.reminder)
    this.reminder = setTimeout(() => {
      if (this.settled || !this.root.isConnected) return
      if (isIdle() && !this.board.changing) this.send()
      else this.remind()
    }, REMINDER)
  }

  redraw(groundToo = false) {
    this.moved ||= groundToo
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null
      if (this.ready && this.root.isConnected) this.draw()
    })
  }

  draw() {
    const { surface, view, race, root, data } = this, { width, height } = surface.bounds
    const isBehind = this.shown.revision !== this.board.revision
    const outdated = isBehind && performance.now() - (this.behindSince ?? 0) > (data.live ? GRACE : 0)
    clearTimeout(this.ageing)
    if (isBehind && !outdated) this.ageing = setTimeout(() => this.redraw(), GRACE / 2)
    const modes = { still: data.still, large: data.large, fills: surface.fills, playing: race.playing, outdated }
    for (const [mode, on] of Object.entries(modes)) root.classList.toggle(mode, Boolean(on))
    if (this.moved) {
      root.style.setProperty("--shape", surface.fills ? 1 : width / height)
      if (!this.framed) view.frame(surface)
      view.fit(surface)
      this.framed = view.width > 0
      drawTools(this)
      surface.drawGround(this.find(".ground"), view)
      this.moved = false
    }
    const pen = blank(this.find(".marks"))
    drawMarks(pen, surface, view, race, outdated)
    surface.drawOver(pen, this.cursor, this.stroke)
    race.draw(surface, view.width)
    this.find("[data-do=play]").ariaLabel = race.playing ? "Pause" : "Play"
    root.dataset.state = this.settled ? (data.final ? "solved" : "solving") : "waiting"
    this.drawn = this.shown.revision
  }
}

/**
 * Makes the script of a painter's component.
 * @param {() => import("./surface.js").Surface} makeSurface
 * @returns {(component: import("../loader.js").Component) => void}
 */
export function painterOf(makeSurface) {
  let board = null // outlives its canvas, so that a stroke just before a page switch is not lost
  return component => {
    const root = component.parentElement.querySelector(".painter"), { still } = component.data
    root.painter ??= new Painter(root, still ? new Board(makeSurface()) : (board ??= new Board(makeSurface())), still)
    root.painter.update(component)
  }
}
