// Small aids for drawing on a canvas.

export const INK = "#1d2430"
export const WHITE = "#ffffff"

/** @type {(colour: number[]) => string} */
export const css = ([red, green, blue]) => `rgb(${red} ${green} ${blue})`

/** @type {(colour: number[]) => string} The colour of text on this colour. */
export const inkOn = ([red, green, blue]) => (0.3 * red + 0.59 * green + 0.11 * blue > 128 ? INK : WHITE)

const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 3 })

/** @type {(value: number) => string} */
export const written = value => numbers.format(value)

/**
 * An emptied context that draws in CSS pixels, sharp on any screen.
 * @param {HTMLCanvasElement} canvas
 * @returns {CanvasRenderingContext2D}
 */
export function blank(canvas) {
  const ratio = window.devicePixelRatio || 1
  const width = Math.round(canvas.clientWidth * ratio), height = Math.round(canvas.clientHeight * ratio)
  const pen = canvas.getContext("2d")
  if (pen.reset && canvas.width === width && canvas.height === height) pen.reset()
  else Object.assign(canvas, { width, height })
  pen.scale(ratio, ratio)
  return pen
}
