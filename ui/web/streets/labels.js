// Writes the names of districts and streets where there is room, and marks one-way streets.

const MIN_SCALE_FOR_NAMES = 0.55 // pixels per metre
const MAX_PIECES_FOR_NAMES = 20000
const MAX_NAME_LENGTH = 1.2 // as a multiple of the straight stretch that it stands beside
const MIN_STRAIGHTNESS = 0.997 // the distance between a stretch's ends, over its length

// The rest are in pixels.
const MAX_STRETCH_LENGTH = 200
const NAME_OFFSET = 11 // a name stands beside its street, clear of a route on it
const NAME_PADDING = 9
const DISTRICT_PADDING = 17
const NODE_NAME_PADDING = 5
const NODE_NAME_RISE = 22
const PIN_CLEARANCE = 17 // the largest radius of a pin
const ARROW_SPACING = 90
const ARROW_SIZE = 3.5
const MIN_LENGTH_FOR_ARROW = 14

/**
 * @typedef {object} Stretch Consecutive pieces of one street that are nearly straight.
 * @property {[number, number]} from in pixels
 * @property {[number, number]} to in pixels
 * @property {number} length in pixels
 * @property {number} segment its first
 * @property {number} endPoint the index of its last point
 */

/** A writer of labels with a halo, which leaves out any that would overlap an earlier one. */
class LabelWriter {
  /** Sets the context's text style, for a canvas of this size in pixels. */
  constructor(context, { width, height }, theme, font) {
    this.context = context
    this.width = width
    this.height = height
    this.occupied = [] // boxes, each as its centre and half its size
    Object.assign(context, { font, textAlign: "center", textBaseline: "middle", fillStyle: theme.ink })
    Object.assign(context, { lineJoin: "round", lineWidth: 3.5, strokeStyle: theme.land })
  }

  /** Keeps later labels out of a box around a pixel. */
  reserve([x, y], halfWidth, halfHeight) {
    this.occupied.push({ x, y, halfWidth, halfHeight })
  }

  /** Writes a label around a pixel, turned by `angle` radians, and returns whether there was room. */
  write(text, [x, y], angle, padding) {
    const { context } = this
    if (x < 0 || y < 0 || x > this.width || y > this.height) return false
    const halfLength = context.measureText(text).width / 2
    const halfWidth = Math.abs(Math.cos(angle)) * halfLength + padding
    const halfHeight = Math.abs(Math.sin(angle)) * halfLength + padding
    const overlaps = box =>
      Math.abs(box.x - x) < box.halfWidth + halfWidth && Math.abs(box.y - y) < box.halfHeight + halfHeight
    if (this.occupied.some(overlaps)) return false
    this.reserve([x, y], halfWidth, halfHeight)
    context.save()
    context.translate(x, y)
    context.rotate(angle)
    context.strokeText(text, 0, 0)
    context.fillText(text, 0, 0)
    context.restore()
    return true
  }
}

/**
 * Writes the names of districts, clear of the pins. They come with the largest first, so those win
 * where two would overlap. In a small network the names are those of nodes, and stand above them.
 * @param {CanvasRenderingContext2D} context
 * @param {import("../painter/viewport.js").Viewport} view
 * @param {import("./streets.js").StreetMap} map
 */
export function drawPlaceNames(context, view, map) {
  const { roads, theme } = map
  const writer = new LabelWriter(context, view, theme, `600 12px ${view.font}`)
  const rise = roads.isSmall ? NODE_NAME_RISE : 0
  const padding = roads.isSmall ? NODE_NAME_PADDING : DISTRICT_PADDING
  const pinHalfSize = PIN_CLEARANCE - padding // each label's own padding makes up the rest
  for (const pin of ["start", "goal"]) writer.reserve(view.pixel(map.pin(pin)), pinHalfSize, pinHalfSize)
  for (const [name, x, y] of roads.labels) {
    writer.write(name, view.pixel([x, y - (rise + 1) / view.scale]), 0, padding)
  }
}

/**
 * Draws the one-way arrows and the streets' names, if the map is zoomed in far enough. A street is
 * named once, on its longest straight stretch that has room.
 * @param {CanvasRenderingContext2D} context
 * @param {import("./road_index.js").Roads} roads
 * @param {number[]} pieces those in the frame
 * @param {import("./base_map.js").Frame} frame
 * @param {import("./base_map.js").Theme} theme
 */
export function drawStreetNames(context, roads, pieces, frame, theme) {
  if (frame.scale < MIN_SCALE_FOR_NAMES && !roads.isSmall) return
  if (pieces.length > MAX_PIECES_FOR_NAMES) return
  const stretches = straightStretches(roads, pieces, frame)
  drawOneWayArrows(context, roads, stretches, theme) // needs them in the streets' order, so before the sort
  stretches.sort((a, b) => b.length - a.length)

  const writer = new LabelWriter(context, frame, theme, `11px ${frame.font}`)
  const named = new Set()
  for (const { from, to, length, segment } of stretches) {
    const name = roads.nameOf(segment)
    if (!name || named.has(name) || context.measureText(name).width > MAX_NAME_LENGTH * length) continue
    const angle = Math.atan((to[1] - from[1]) / (to[0] - from[0])) // unlike atan2, never upside down
    const x = (from[0] + to[0]) / 2 + NAME_OFFSET * Math.sin(angle)
    const y = (from[1] + to[1]) / 2 - NAME_OFFSET * Math.cos(angle)
    if (writer.write(name, [x, y], angle, NAME_PADDING)) named.add(name)
  }
}

/** Joins the pieces into a list of `Stretch`. */
function straightStretches(roads, pieces, { left, top, scale }) {
  const pixelOf = point => [left + roads.x[point] * scale, top + roads.y[point] * scale]
  const stretches = []
  let stretch = null
  for (const piece of pieces) {
    const from = pixelOf(roads.begins[piece])
    const to = pixelOf(roads.ends[piece])
    const length = distance(from, to)
    const extendsStretch = stretch !== null &&
      continuesStreet(roads, stretch, piece) &&
      stretch.length < MAX_STRETCH_LENGTH &&
      distance(stretch.from, to) > MIN_STRAIGHTNESS * (stretch.length + length)
    if (!extendsStretch) {
      stretch = { from, segment: roads.segment[piece], length: 0 }
      stretches.push(stretch)
    }
    stretch.to = to
    stretch.endPoint = roads.ends[piece]
    stretch.length += length
  }
  return stretches
}

/** Tells whether a piece starts where a stretch ends, and has the same name and kind. */
function continuesStreet({ begins, segment, street, kind }, stretch, piece) {
  return stretch.endPoint === begins[piece] &&
    street[stretch.segment] === street[segment[piece]] &&
    kind[stretch.segment] === kind[segment[piece]]
}

function distance(from, to) {
  return Math.hypot(to[0] - from[0], to[1] - from[1])
}

/** Draws arrowheads along one-way streets, about `ARROW_SPACING` apart. */
function drawOneWayArrows(context, roads, stretches, theme) {
  let sinceLastArrow = ARROW_SPACING
  context.beginPath()
  for (const { from, to, length, segment } of stretches) {
    const { forward, backward } = roads.kindOf(segment)
    const isOneWay = (forward >= 0) !== (backward >= 0)
    if (!isOneWay || length < MIN_LENGTH_FOR_ARROW) continue
    sinceLastArrow += length
    if (sinceLastArrow < ARROW_SPACING) continue
    sinceLastArrow = 0
    const signedSize = forward >= 0 ? ARROW_SIZE : -ARROW_SIZE
    const dx = (signedSize * (to[0] - from[0])) / length
    const dy = (signedSize * (to[1] - from[1])) / length
    const x = 0.6 * from[0] + 0.4 * to[0]
    const y = 0.6 * from[1] + 0.4 * to[1]
    context.moveTo(x - dx - dy, y - dy + dx)
    context.lineTo(x + dx, y + dy)
    context.lineTo(x - dx + dy, y - dy - dx)
  }
  Object.assign(context, { strokeStyle: theme.ink, lineWidth: 1.2 })
  context.stroke()
}
