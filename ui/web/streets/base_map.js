// Draws what painting does not change: the land, the streets and their names.

import { css } from "../painter/canvas_helpers.js"
import { drawStreetNames } from "./labels.js"

const AT_ONCE = 5000 // pieces that can be drawn anew in every frame
const PAUSE = 120 // milliseconds without a move, after which a larger map is drawn anew
const SPARE = 0.4 // of the view, drawn beyond each edge to be panned into

/**
 * @typedef {{left: number, top: number, scale: number, width: number, height: number, font: string}} Frame
 * @typedef {{land: string, river: string, coast: string, park: string, ink: string, closed: string}} Theme
 */

/** @type {(scale: number, roads: import("./road_index.js").Roads) => number} How much wider streets are drawn. */
export const boldness = (scale, roads) =>
  roads.isSmall ? 3 : Math.max(0.6, Math.min(5, Math.sqrt(scale / 0.17)))

/** A picture of the map that is moved and stretched while the view moves, and drawn anew when it rests. */
export class Sheet {
  /** @param {import("./road_index.js").Roads} roads */
  constructor(roads) {
    Object.assign(this, { roads, canvas: document.createElement("canvas"), frame: null, pieces: 0 })
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Frame} view
   * @param {Theme} theme
   * @param {() => void} again asks for another drawing
   */
  show(pen, view, theme, again) {
    clearTimeout(this.timer)
    const look = String([theme.land, devicePixelRatio, document.fonts.status, view.width, view.height])
    if (look !== this.look || (!this.covers(view) && this.pieces < AT_ONCE)) this.render(view, theme)
    else if (!this.covers(view)) this.timer = setTimeout(() => again(this.render(view, theme)), PAUSE)
    this.look = look
    const { frame } = this, stretch = view.scale / frame.scale
    const onPixel = value => Math.round(value * devicePixelRatio) / devicePixelRatio
    pen.fillStyle = theme.land
    pen.fillRect(0, 0, view.width, view.height)
    const [x, y] = [view.left - frame.left * stretch, view.top - frame.top * stretch].map(onPixel)
    pen.drawImage(this.canvas, x, y, frame.width * stretch, frame.height * stretch)
  }

  covers({ left, top, scale, width, height }) {
    const { frame } = this, x = left - frame.left, y = top - frame.top
    return scale === frame.scale && x <= 0 && y <= 0 && x + frame.width >= width && y + frame.height >= height
  }

  render(view, theme) {
    const { roads, canvas } = this, { scale, font } = view, spare = view.zoom > 1 ? SPARE : 0
    const [across, down] = [view.width, view.height].map(extent => Math.round(extent * spare))
    const width = view.width + 2 * across, height = view.height + 2 * down
    const frame = (this.frame = { left: view.left + across, top: view.top + down, scale, width, height, font })
    Object.assign(canvas, { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) })
    const pen = canvas.getContext("2d")
    pen.scale(devicePixelRatio, devicePixelRatio)
    pen.lineJoin = pen.lineCap = "round"
    const { left, top } = frame
    const pieces = roads.within(-left / scale, (width - left) / scale, -top / scale, (height - top) / scale)
    this.pieces = pieces.length
    drawScenery(pen, roads, frame, theme)
    drawStreets(pen, roads, pieces, frame, theme)
    drawStreetNames(pen, roads, pieces, frame, theme)
  }
}

function drawScenery(pen, { scenery }, { left, top, scale }, theme) {
  for (const [kind, outline] of scenery) {
    pen.beginPath()
    for (const [x, y] of outline) pen.lineTo(left + x * scale, top + y * scale)
    pen.fillStyle = pen.strokeStyle = theme[kind] ?? theme.land
    pen.lineWidth = kind === "river" ? Math.max(1.5, Math.min(40, 34 * scale)) : 2
    if (kind === "park") pen.fill()
    pen.stroke()
  }
}

// The kinds come with the slowest first, so main roads lie on top.
function drawStreets(pen, roads, pieces, { left, top, scale }, theme) {
  const { x, y, begins, ends, segment, kind, kinds } = roads, paths = kinds.map(() => null)
  let lastPath = null, lastPoint = -1, lastX = 0, lastY = 0
  pieces.forEach((piece, index) => {
    const a = begins[piece], b = ends[piece], path = (paths[kind[segment[piece]]] ??= new Path2D())
    if (path !== lastPath || a !== lastPoint) path.moveTo((lastX = left + x[a] * scale), (lastY = top + y[a] * scale))
    const toX = left + x[b] * scale, toY = top + y[b] * scale, next = pieces[index + 1]
    const goesOn = begins[next] === b && kind[segment[next]] === kind[segment[piece]]
    if (!goesOn || Math.abs(toX - lastX) + Math.abs(toY - lastY) > 1.5) path.lineTo((lastX = toX), (lastY = toY))
    lastPath = path
    lastPoint = b
  })
  kinds.forEach(({ forward, backward, colour, width }, index) => {
    if (!paths[index]) return
    const isClosed = forward < 0 && backward < 0
    pen.lineWidth = width * boldness(scale, roads)
    pen.strokeStyle = isClosed ? theme.closed : css(colour)
    pen.setLineDash(isClosed ? [1, 2 * pen.lineWidth] : [])
    pen.stroke(paths[index])
  })
  pen.setLineDash([])
}
