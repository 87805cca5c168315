// Colours, number formatting and canvas set-up that all drawing code shares.

/** The dark colour of text and pins. */
export const INK = "#1d2430"

/** The light colour of text and outlines. */
export const WHITE = "#ffffff"

const numberFormat = new Intl.NumberFormat("en", { maximumFractionDigits: 3 })

/**
 * Converts a colour to CSS.
 * @param {number[]} colour red, green and blue, from 0 to 255
 * @returns {string}
 */
export function cssColour([red, green, blue]) {
  return `rgb(${red} ${green} ${blue})`
}

/**
 * Picks dark or light text for a background.
 * @param {number[]} background red, green and blue, from 0 to 255
 * @returns {string} a CSS colour
 */
export function textColourOn([red, green, blue]) {
  const luma = 0.3 * red + 0.59 * green + 0.11 * blue
  return luma > 128 ? INK : WHITE
}

/**
 * Formats a number with thousands separators and at most three decimals.
 * @param {number} value
 * @returns {string}
 */
export function formatNumber(value) {
  return numberFormat.format(value)
}

/**
 * Limits a value to a range. If the range is empty, `low` wins.
 * @param {number} value
 * @param {number} low
 * @param {number} high
 * @returns {number}
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value))
}

/**
 * Rounds a coordinate to a whole device pixel, so that an edge there is sharp.
 * @param {number} coordinate in CSS pixels
 * @returns {number} in CSS pixels
 */
export function snapToDevicePixel(coordinate) {
  return Math.round(coordinate * devicePixelRatio) / devicePixelRatio
}

/**
 * Clears a canvas and sizes it to the screen's resolution.
 * @param {HTMLCanvasElement} canvas
 * @returns {CanvasRenderingContext2D} a context in its default state, which draws in CSS pixels
 */
export function clearCanvas(canvas) {
  const ratio = window.devicePixelRatio || 1
  const width = Math.round(canvas.clientWidth * ratio)
  const height = Math.round(canvas.clientHeight * ratio)
  const context = canvas.getContext("2d")
  if (context.reset && canvas.width === width && canvas.height === height) {
    context.reset()
  } else {
    // Setting the size clears the canvas too, also in browsers without `reset`.
    canvas.width = width
    canvas.height = height
  }
  context.scale(ratio, ratio)
  return context
}
