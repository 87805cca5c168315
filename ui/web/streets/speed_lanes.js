// Draws a route's speed over time, as its lane in the race.

import { clamp, cssColour, textColourOn } from "../painter/canvas_helpers.js"
import { drawMark } from "./slow_down_marks.js"
import { formatLevel } from "./wording.js"

const TEXT_HEIGHT = 12 // pixels
const MIN_BLOCK_HEIGHT = 0.1 // of the lane, so that a crawl still shows
const MARK_RAISE = 6 // pixels from the foot of the lane to the middle of a slow-down's mark
const BLOCK_OVERLAP = 0.3 // pixels, which hide the seams

/**
 * Draws a block for each stretch at one speed, as tall as it is fast, and a mark in the gap that each
 * slow-down leaves. What the car has not reached is pale.
 * @param {CanvasRenderingContext2D} context
 * @param {import("../painter/race.js").Route} route
 * @param {import("../painter/surface.js").Lane} lane
 * @param {import("./streets.js").StreetMap} map
 */
export function drawSpeedLane(context, route, lane, map) {
  Object.assign(context, { font: `600 ${TEXT_HEIGHT - 1}px ${map.font}`, textAlign: "center", textBaseline: "middle" })
  for (const block of constantSpeedBlocks(route)) drawBlock(context, block, lane, map)
  for (const { step, mark } of route.slowDowns) {
    const middle = (route.arrivals[step] + route.arrivals[step + 1]) / 2
    drawMark(context, map.settings.marks[mark], [middle * lane.scale, lane.room - MARK_RAISE], route.colour)
  }
  if (!lane.time) return
  // Erasing in part makes the rest pale on a light page and a dark one alike.
  Object.assign(context, { globalCompositeOperation: "destination-out", fillStyle: "rgb(0 0 0 / 0.7)" })
  context.fillRect(lane.time * lane.scale, 0, context.canvas.width, lane.room)
}

/** Merges consecutive steps of one speed into blocks, each with its level and its start and end in time. */
function constantSpeedBlocks({ arrivals, levels, slowDowns }) {
  const slowSteps = new Set(slowDowns.map(({ step }) => step))
  const blocks = []
  levels.forEach((level, step) => {
    if (slowSteps.has(step)) return
    if (level !== levels[step - 1] || slowSteps.has(step - 1)) blocks.push({ level, start: arrivals[step] })
    blocks.at(-1).end = arrivals[step + 1]
  })
  return blocks
}

/** Draws one block with its speed, which loses its unit or is left out where the block is narrow. */
function drawBlock(context, { level, start, end }, { scale, room: laneHeight }, map) {
  const left = start * scale
  const width = (end - start) * scale
  const height = laneHeight * clamp(level / map.settings.highest, MIN_BLOCK_HEIGHT, 1)
  const colour = map.shade(level)
  context.fillStyle = cssColour(colour)
  context.fillRect(left, laneHeight - height, width + BLOCK_OVERLAP, height)

  const withUnit = formatLevel(level, map.settings)
  const [numberOnly] = withUnit.match(/[\d.,]+/)
  const text = [withUnit, numberOnly].find(candidate => context.measureText(candidate).width + 2 < width)
  if (!text) return
  const fitsAbove = height <= laneHeight - TEXT_HEIGHT
  const y = fitsAbove ? laneHeight - height - TEXT_HEIGHT / 2 : laneHeight - height / 2 + 1
  context.fillStyle = fitsAbove ? map.theme.ink : textColourOn(colour)
  context.fillText(text, left + width / 2, y)
}
