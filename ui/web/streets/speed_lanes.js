// Draws a route's speed over time, as its lane in the race.

import { css, inkOn } from "../painter/canvas_helpers.js"

const TEXT = 12 // pixels

/**
 * A block for each stretch at one speed, as tall as it is fast. What the car has not reached is pale.
 * @param {CanvasRenderingContext2D} pen
 * @param {import("../painter/race.js").Route & {arrivals: number[], levels: number[]}} route
 * @param {{scale: number, room: number, time: number}} lane
 * @param {import("./streets.js").StreetMap} map
 */
export function drawLane(pen, { arrivals, levels }, { scale, room, time }, map) {
  Object.assign(pen, { font: `600 ${TEXT - 1}px ${map.font}`, textAlign: "center", textBaseline: "middle" })
  const { highest } = map.settings, blocks = []
  levels.forEach((level, step) => {
    if (level !== levels[step - 1]) blocks.push({ level, from: arrivals[step] })
    blocks.at(-1).to = arrivals[step + 1]
  })
  for (const { level, from, to } of blocks) {
    const height = room * Math.max(0.1, Math.min(1, level / highest)), width = (to - from) * scale
    const colour = map.shade(level), isInside = height > room - TEXT, said = map.said(level)
    pen.fillStyle = css(colour)
    pen.fillRect(from * scale, room - height, width + 0.3, height)
    const text = [said, said.match(/[\d.,]+/)[0]].find(each => pen.measureText(each).width + 2 < width)
    pen.fillStyle = isInside ? inkOn(colour) : map.theme.ink
    if (text) pen.fillText(text, from * scale + width / 2, isInside ? room - height / 2 + 1 : room - height - TEXT / 2)
  }
  if (!time) return
  Object.assign(pen, { globalCompositeOperation: "destination-out", fillStyle: "rgb(0 0 0 / 0.7)" })
  pen.fillRect(time * scale, 0, pen.canvas.width, room)
}
