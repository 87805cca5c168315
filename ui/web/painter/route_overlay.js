// Draws what stands on any map: routes, cars, the start and the goal.

import { INK, WHITE } from "./canvas_helpers.js"

/** @type {(unit: number) => number} In pixels, for steps of `unit` pixels. */
export const pinRadius = unit => Math.min(17, Math.max(9, unit * 0.42))

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {import("./surface.js").Surface} surface
 * @param {import("./viewport.js").Viewport} view
 * @param {import("./race.js").Race} race
 * @param {boolean} outdated whether the routes are for an earlier map
 */
export function drawMarks(pen, surface, view, race, outdated) {
  const { routes } = race, unit = surface.unit(view), radius = pinRadius(unit)
  const width = Math.min(7, Math.max(2.5, unit * 0.15))
  const side = lane => (routes.length > 1 ? (lane ? 0.6 : -0.6) * width : 0)
  const lines = routes.map((route, lane) => beside(route.places.map(place => view.pixel(place)), side(lane)))
  pen.save()
  pen.lineJoin = pen.lineCap = "round"
  pen.globalAlpha = outdated ? 0.55 : 1
  for (const casing of [true, false]) {
    for (const [lane, line] of [...lines.entries()].reverse()) {
      pen.beginPath()
      for (const [x, y] of line) pen.lineTo(x, y)
      pen.setLineDash(outdated && !casing ? [width, 2 * width] : [])
      pen.strokeStyle = casing ? WHITE : routes[lane].colour
      pen.lineWidth = width + (casing ? 3 : 0)
      pen.stroke()
    }
  }
  pen.restore()
  for (const [lane, car] of [...race.cars(lines).entries()].reverse()) disc(pen, car, radius * 0.7, routes[lane].colour)
  pen.font = `700 ${radius * 1.15}px ${view.font}`
  disc(pen, view.pixel(surface.pin("start")), radius, INK, "S")
  disc(pen, view.pixel(surface.pin("goal")), radius, INK, "G")
}

// Two routes keep to their own sides of the road, so both show where they share it.
function beside(line, distance) {
  const normal = (from, to) => {
    const length = from && to ? Math.hypot(to[0] - from[0], to[1] - from[1]) : 0
    return length ? [(from[1] - to[1]) / length, (to[0] - from[0]) / length] : null
  }
  return line.map(([x, y], index) => {
    const before = normal(line[index - 1], [x, y]), after = normal([x, y], line[index + 1])
    const [a, b] = [before ?? after ?? [0, 0], after ?? before ?? [0, 0]]
    const mitre = distance / Math.max(0.7, 1 + a[0] * b[0] + a[1] * b[1])
    return [x + (a[0] + b[0]) * mitre, y + (a[1] + b[1]) * mitre]
  })
}

function disc(pen, [x, y], radius, colour, letter = "") {
  pen.beginPath()
  pen.arc(x, y, radius, 0, 2 * Math.PI)
  Object.assign(pen, { fillStyle: colour, strokeStyle: WHITE, lineWidth: 2 })
  pen.fill()
  pen.stroke()
  Object.assign(pen, { fillStyle: WHITE, textAlign: "center", textBaseline: "middle" })
  pen.fillText(letter, x, y + 1)
}
