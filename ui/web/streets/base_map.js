// Draws what painting does not change: the land, the streets and their names.

import { clamp, cssColour, snapToDevicePixel } from "../painter/canvas_helpers.js"
import { drawStreetNames } from "./labels.js"

const MAX_PIECES_PER_FRAME = 5000 // a map with fewer in view is quick enough to render in every frame
const REST_MS = 120 // without a move, after which a larger map is rendered again
const OVERSCAN = 0.4 // of the view, rendered beyond each edge to be panned into
const MIN_LINE_PIXELS = 1.5 // a point within this distance of the last one drawn is skipped
const NORMAL_WIDTH_SCALE = 0.17 // pixels per metre at which streets have the widths that Python gives
const RIVER_METRES = 34

/**
 * @typedef {object} Frame The part of a `Viewport` that says what an image shows.
 * @property {number} left
 * @property {number} top
 * @property {number} scale
 * @property {number} width
 * @property {number} height
 * @property {string} font
 *
 * @typedef {{land: string, river: string, coast: string, park: string, ink: string, closed: string}} Theme
 */

/**
 * Returns the factor by which streets are widened. It grows more slowly than the zoom.
 * @param {number} scale pixels per unit
 * @param {import("./road_index.js").Roads} roads
 * @returns {number}
 */
export function widthFactor(scale, roads) {
  if (roads.isSmall) return 3
  return clamp(Math.sqrt(scale / NORMAL_WIDTH_SCALE), 0.6, 5)
}

/** A cached image of the map. It is moved and stretched while the view moves, and rendered again when that rests. */
export class BaseMap {
  /**
   * Starts with nothing rendered.
   * @param {import("./road_index.js").Roads} roads
   */
  constructor(roads) {
    this.roads = roads
    this.image = document.createElement("canvas")
    /** @type {Frame | null} */
    this.frame = null
    this.pieceCount = 0 // in the image
    this.styleKey = null // when this changes, stretching the old image will not do
    this.renderTimer = null
  }

  /**
   * Draws the map for a view. A large map is stretched for now, and rendered once the view rests.
   * @param {CanvasRenderingContext2D} context
   * @param {import("../painter/viewport.js").Viewport} view
   * @param {Theme} theme
   * @param {() => void} onRendered called after such a late rendering, to have it drawn
   */
  draw(context, view, theme, onRendered) {
    clearTimeout(this.renderTimer)
    const styleKey = String([theme.land, devicePixelRatio, document.fonts.status, view.width, view.height])
    if (styleKey !== this.styleKey || (!this.covers(view) && this.pieceCount < MAX_PIECES_PER_FRAME)) {
      this.render(view, theme)
    } else if (!this.covers(view)) {
      this.renderTimer = setTimeout(() => {
        this.render(view, theme)
        onRendered()
      }, REST_MS)
    }
    this.styleKey = styleKey

    const { frame } = this
    const stretch = view.scale / frame.scale
    const x = snapToDevicePixel(view.left - frame.left * stretch)
    const y = snapToDevicePixel(view.top - frame.top * stretch)
    context.fillStyle = theme.land
    context.fillRect(0, 0, view.width, view.height)
    context.drawImage(this.image, x, y, frame.width * stretch, frame.height * stretch)
  }

  /**
   * Tells whether the image holds all of a view, at the view's scale.
   * @param {Frame} view
   * @returns {boolean}
   */
  covers({ left, top, scale, width, height }) {
    const { frame } = this
    const x = left - frame.left
    const y = top - frame.top
    return scale === frame.scale && x <= 0 && y <= 0 && x + frame.width >= width && y + frame.height >= height
  }

  /**
   * Renders the image for a view.
   * @param {import("../painter/viewport.js").Viewport} view
   * @param {Theme} theme
   */
  render(view, theme) {
    const { roads, image } = this
    const frame = withOverscan(view)
    const { left, top, scale, width, height } = frame
    const pieces = roads.piecesIn(-left / scale, (width - left) / scale, -top / scale, (height - top) / scale)
    this.frame = frame
    this.pieceCount = pieces.length

    image.width = Math.round(width * devicePixelRatio)
    image.height = Math.round(height * devicePixelRatio)
    const context = image.getContext("2d")
    context.scale(devicePixelRatio, devicePixelRatio)
    context.lineJoin = "round"
    context.lineCap = "round"
    drawScenery(context, roads, frame, theme)
    drawStreets(context, roads, pieces, frame, theme)
    drawStreetNames(context, roads, pieces, frame, theme)
  }
}

/** Returns the frame to render for a view. An unzoomed map cannot be panned, so it gets no overscan. */
function withOverscan({ left, top, scale, width, height, font, zoom }) {
  const overscan = zoom > 1 ? OVERSCAN : 0
  const extraX = Math.round(width * overscan)
  const extraY = Math.round(height * overscan)
  return { left: left + extraX, top: top + extraY, scale, width: width + 2 * extraX, height: height + 2 * extraY, font }
}

/** Draws rivers, coasts and parks. */
function drawScenery(context, { scenery }, { left, top, scale }, theme) {
  for (const [type, outline] of scenery) {
    context.beginPath()
    for (const [x, y] of outline) context.lineTo(left + x * scale, top + y * scale)
    const colour = theme[type] ?? theme.land
    context.fillStyle = colour
    context.strokeStyle = colour
    context.lineWidth = type === "river" ? clamp(RIVER_METRES * scale, 1.5, 40) : 2
    if (type === "park") context.fill()
    context.stroke()
  }
}

/** Draws the streets, closed ones dotted. Kinds come with the slowest first, so main roads lie on top. */
function drawStreets(context, roads, pieces, frame, theme) {
  const paths = pathsByKind(roads, pieces, frame)
  roads.kinds.forEach(({ forward, backward, colour, width, dash }, index) => {
    if (!paths[index]) return
    const isClosed = forward < 0 && backward < 0
    context.lineWidth = width * widthFactor(frame.scale, roads)
    context.strokeStyle = isClosed ? theme.closed : cssColour(colour)
    context.setLineDash(isClosed ? [1, 2 * context.lineWidth] : dash.map(length => length * context.lineWidth))
    context.stroke(paths[index])
  })
  context.setLineDash([])
}

/** Joins the pieces into one path for each kind of street, which is null if the kind has no piece. */
function pathsByKind(roads, pieces, { left, top, scale }) {
  const { x, y, begins, ends, segment, kind, kinds } = roads
  const paths = kinds.map(() => null)
  let previousPath = null
  let previousEnd = -1
  let drawnX = 0 // the pixel that the path has reached
  let drawnY = 0
  pieces.forEach((piece, index) => {
    const begin = begins[piece]
    const end = ends[piece]
    const pieceKind = kind[segment[piece]]
    paths[pieceKind] ??= new Path2D()
    const path = paths[pieceKind]
    if (path !== previousPath || begin !== previousEnd) {
      drawnX = left + x[begin] * scale
      drawnY = top + y[begin] * scale
      path.moveTo(drawnX, drawnY)
    }
    const endX = left + x[end] * scale
    const endY = top + y[end] * scale
    const next = pieces[index + 1]
    const continues = begins[next] === end && kind[segment[next]] === pieceKind
    if (!continues || Math.abs(endX - drawnX) + Math.abs(endY - drawnY) > MIN_LINE_PIXELS) {
      drawnX = endX
      drawnY = endY
      path.lineTo(endX, endY)
    }
    previousPath = path
    previousEnd = end
  })
  return paths
}
