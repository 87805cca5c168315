// The texts of a street map: speeds, tooltips and the race's clock.

import { formatNumber } from "../painter/canvas_helpers.js"

const SIGN_STEP = 5 // speed limits are multiples of this

/**
 * @typedef {object} Units The part of the surface's settings that says how to write a level.
 * @property {boolean} timed whether levels are speeds in km/h, rather than plain costs
 * @property {string} unit "km/h" or "mph"
 * @property {number} perUnit km/h in one such unit
 * @property {boolean} snaps whether both the unit and the network's signs are in mph
 */

/**
 * Writes a level as a speed, or as a cost if the network has no speeds. A level is rounded in km/h,
 * so the 50 that stands for a 30 mph sign must not read 31. `Speedometer` in Python does the same.
 * @param {number} level
 * @param {Units} units
 * @returns {string}
 */
export function formatLevel(level, { timed, perUnit, unit, snaps }) {
  if (!timed) return `cost ${formatNumber(level)}`
  const speed = level / perUnit
  const nearestSign = SIGN_STEP * Math.round(speed / SIGN_STEP)
  const standsForSign = snaps && Math.round((nearestSign * perUnit) / SIGN_STEP) === Math.round(level / SIGN_STEP)
  return `${standsForSign ? nearestSign : Math.round(speed)} ${unit}`
}

/**
 * Describes the traffic on a segment, as in "Jammed to 10 km/h, usually 50 km/h, one way".
 * @param {import("./road_index.js").Kind} kind
 * @param {number | undefined} jam the painted speed in km/h, which is 0 for a closure
 * @param {Units} units
 * @returns {string}
 */
export function describeTraffic({ forward, backward, guessed }, jam, units) {
  const openLevels = [forward, backward].filter(level => level >= 0)
  const speeds = [...new Set(openLevels.map(level => formatLevel(level, units)))]
  let usual = speeds.join(" and ")
  if (speeds.length > 1) usual += ", by direction"
  if (guessed) usual += " (a guess)"

  let text = usual
  if (jam === 0 || !openLevels.length) text = "Closed"
  else if (jam) text = `Jammed to ${formatLevel(jam, units)}, usually ${usual}`
  return openLevels.length === 1 ? `${text}, one way` : text
}

/**
 * Writes a lane's clock: "1:05 · 30 km/h" or "1:12 · turn" on the way, and "4 min 20 s" for the whole trip.
 * @param {number} time in seconds, or the cost so far if the network has no speeds
 * @param {import("../painter/race.js").Route} route
 * @param {Units} units
 * @returns {string}
 */
export function formatClock(time, { arrivals, levels, slowDowns }, units) {
  if (!units.timed) return formatNumber(time)
  const wholeSeconds = Math.round(time)
  const minutes = Math.floor(wholeSeconds / 60)
  const seconds = wholeSeconds % 60
  const nextPlace = arrivals.findIndex(arrival => arrival > time)
  if (nextPlace > 0) {
    const slowDown = slowDowns.find(({ step }) => step === nextPlace - 1)
    const pace = slowDown?.text ?? formatLevel(levels[nextPlace - 1], units)
    return `${minutes}:${String(seconds).padStart(2, "0")} · ${pace}`
  }
  if (minutes === 0) return `${seconds} s`
  if (seconds === 0) return `${minutes} min`
  return `${minutes} min ${seconds} s`
}
