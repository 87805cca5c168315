// The colours of a grid's cells. They must match those of planning_core/reports/colours.py.

import { WALL } from "./cells.js"

/**
 * Makes the function that colours a cell. The palette's levels are spread evenly along the ramp,
 * whatever their values.
 * @param {number[]} levels in ascending order
 * @param {{ramp: number[][], wall: number[]}} colours
 * @returns {(value: number) => number[]} red, green and blue
 */
export function colourScale(levels, { ramp, wall }) {
  const cache = new Map([[WALL, wall]])
  return value => {
    let colour = cache.get(value)
    if (!colour) {
      colour = colourAlong(ramp, rankAmong(levels, value) / Math.max(1, levels.length - 1))
      cache.set(value, colour)
    }
    return colour
  }
}

/** Returns a value's index in `levels`, with a fraction if it lies between two of them. */
function rankAmong(levels, value) {
  const above = levels.findIndex(level => level >= value)
  if (above < 0) return levels.length - 1
  if (above === 0) return 0
  return above - (levels[above] - value) / (levels[above] - levels[above - 1])
}

/** Interpolates the colour at a fraction, from 0 to 1, of a ramp of evenly spaced colours. */
function colourAlong(ramp, fraction) {
  const position = fraction * (ramp.length - 1)
  const index = Math.min(Math.floor(position), ramp.length - 2)
  const from = ramp[index]
  const to = ramp[index + 1]
  return from.map((start, channel) => Math.round(start + (to[channel] - start) * (position - index)))
}
