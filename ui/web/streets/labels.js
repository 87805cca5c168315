// Writes the names of districts and streets where there is room, and marks one-way streets.

const STREETS_FROM = 0.55 // pixels a metre
const ARROW_GAP = 90 // pixels

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {import("./roads.js").Roads} roads
 * @param {number[]} pieces those in the frame
 * @param {import("./sheet.js").Frame} frame
 * @param {import("./sheet.js").Theme} theme
 */
export function drawLabels(pen, roads, pieces, { left, top, scale, width, height, font }, theme) {
  const pixel = ([x, y]) => [left + x * scale, top + y * scale], taken = []
  const write = (text, [x, y], angle = 0) => {
    const half = pen.measureText(text).width / 2
    const reach = [Math.cos(angle), Math.sin(angle)].map(part => Math.abs(part) * half + 9)
    const overlaps = ([u, v, across, down]) => Math.abs(u - x) < across + reach[0] && Math.abs(v - y) < down + reach[1]
    if (x < 0 || y < 0 || x > width || y > height || taken.some(overlaps)) return false
    taken.push([x, y, ...reach])
    pen.save()
    pen.translate(x, y)
    pen.rotate(angle)
    pen.strokeText(text, 0, 0)
    pen.fillText(text, 0, 0)
    pen.restore()
    return true
  }
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", fillStyle: theme.ink })
  const isClose = scale >= STREETS_FROM || roads.kind.length < 200
  const stretches = isClose && pieces.length < 20000 ? straightStretches(roads, pieces, pixel) : []
  drawArrows(pen, roads, stretches, theme)

  Object.assign(pen, { strokeStyle: theme.land, lineWidth: 3.5, font: `600 12px ${font}` })
  const raised = roads.kind.length < 200 ? 24 : 0 // a diagram's labels stand clear of the pins
  for (const [name, x, y] of roads.labels) write(name, pixel([x, y - raised / scale]))
  pen.font = `11px ${font}`
  const written = new Set()
  for (const { from, to, length, segment } of stretches.sort((a, b) => b.length - a.length)) {
    const name = roads.nameOf(segment), angle = Math.atan((to[1] - from[1]) / (to[0] - from[0]))
    if (!name || written.has(name) || pen.measureText(name).width > 1.2 * length) continue
    if (write(name, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], angle)) written.add(name)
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
