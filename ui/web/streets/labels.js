// Writes the names of districts and streets where there is room, and marks one-way streets.

const STREETS_FROM = 0.55 // pixels a metre
const ARROW_GAP = 90, ASIDE = 11 // pixels; a name stands beside its street, clear of a route on it
const MOST_PIECES = 20000

/** Writes names with a halo, each only where no earlier one stands. */
class Writer {
  constructor(pen, { width, height }, theme, font) {
    Object.assign(this, { pen, width, height, taken: [] })
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 3.5, font })
    Object.assign(pen, { fillStyle: theme.ink, strokeStyle: theme.land })
  }

  write(text, [x, y], angle, room) {
    const { pen, width, height, taken } = this
    if (x < 0 || y < 0 || x > width || y > height) return false
    const half = pen.measureText(text).width / 2
    const [across, down] = [Math.cos(angle), Math.sin(angle)].map(part => Math.abs(part) * half + room)
    if (taken.some(([u, v, wide, tall]) => Math.abs(u - x) < wide + across && Math.abs(v - y) < tall + down)) return false
    taken.push([x, y, across, down])
    pen.save()
    pen.translate(x, y)
    pen.rotate(angle)
    pen.strokeText(text, 0, 0)
    pen.fillText(text, 0, 0)
    pen.restore()
    return true
  }
}

/**
 * The districts come with the largest first. A diagram's names stand above their nodes.
 * @param {CanvasRenderingContext2D} pen
 * @param {import("../painter/viewport.js").Viewport} view
 * @param {import("./streets.js").StreetMap} map
 */
export function drawPlaces(pen, view, map) {
  const { roads, theme } = map, writer = new Writer(pen, view, theme, `600 12px ${view.font}`)
  const [raised, room] = roads.isSmall ? [22, 5] : [0, 17]
  for (const pin of ["start", "goal"]) writer.taken.push([...view.pixel(map.pin(pin)), 17 - room, 17 - room])
  for (const [name, x, y] of roads.labels) writer.write(name, view.pixel([x, y - (raised + 1) / view.scale]), 0, room)
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {import("./road_index.js").Roads} roads
 * @param {number[]} pieces those in the frame
 * @param {import("./base_map.js").Frame} frame
 * @param {import("./base_map.js").Theme} theme
 */
export function drawStreetNames(pen, roads, pieces, frame, theme) {
  const { left, top, scale, font } = frame
  if ((scale < STREETS_FROM && !roads.isSmall) || pieces.length > MOST_PIECES) return
  const stretches = straightStretches(roads, pieces, ([x, y]) => [left + x * scale, top + y * scale])
  drawArrows(pen, roads, stretches, theme)
  const writer = new Writer(pen, frame, theme, `11px ${font}`), written = new Set()
  for (const { from, to, length, segment } of stretches.sort((a, b) => b.length - a.length)) {
    const name = roads.nameOf(segment), angle = Math.atan((to[1] - from[1]) / (to[0] - from[0]))
    if (!name || written.has(name) || pen.measureText(name).width > 1.2 * length) continue
    const beside = [(from[0] + to[0]) / 2 + ASIDE * Math.sin(angle), (from[1] + to[1]) / 2 - ASIDE * Math.cos(angle)]
    if (writer.write(name, beside, angle, 9)) written.add(name)
  }
}

function straightStretches(roads, pieces, pixel) {
  const stretches = []
  let last = null
  for (const piece of pieces) {
    const segment = roads.segment[piece], [from, to] = [roads.begins, roads.ends].map(at => pixel(roads.place(at[piece])))
    const length = Math.hypot(to[0] - from[0], to[1] - from[1])
    const goesOn = last?.end === roads.begins[piece] && last.length < 200 &&
      ["street", "kind"].every(column => roads[column][last.segment] === roads[column][segment]) &&
      Math.hypot(to[0] - last.from[0], to[1] - last.from[1]) > 0.997 * (last.length + length)
    if (!goesOn) stretches.push((last = { from, segment, length: 0 }))
    Object.assign(last, { to, end: roads.ends[piece], length: last.length + length })
  }
  return stretches
}

function drawArrows(pen, roads, stretches, theme) {
  let since = ARROW_GAP
  pen.beginPath()
  for (const { from, to, length, segment } of stretches) {
    const { forward, backward } = roads.kindOf(segment), way = (forward >= 0) - (backward >= 0)
    if (!way || length < 14 || (since += length) < ARROW_GAP) continue
    since = 0
    const [dx, dy] = [0, 1].map(axis => (way * 3.5 * (to[axis] - from[axis])) / length)
    const [x, y] = [0, 1].map(axis => 0.6 * from[axis] + 0.4 * to[axis])
    pen.moveTo(x - dx - dy, y - dy + dx)
    pen.lineTo(x + dx, y + dy)
    pen.lineTo(x - dx + dy, y - dy - dx)
  }
  Object.assign(pen, { strokeStyle: theme.ink, lineWidth: 1.2 })
  pen.stroke()
}
