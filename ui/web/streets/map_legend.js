// Draws what floats above the map: the key, the scale bar, the credit and the tip at the pointer.

import { css, inkOn, written } from "../painter/canvas_helpers.js"

const LONGEST_BAR = 90 // pixels
const MILE = 1609.344, FOOT = 0.3048

/**
 * @param {number} scale pixels a metre
 * @param {string} unit of speeds
 * @returns {{text: string, pixels: number}} a round distance
 */
export function scaleBar(scale, unit) {
  const most = LONGEST_BAR / scale
  const [size, name] = unit === "mph" ? (most >= MILE ? [MILE, "mi"] : [FOOT, "ft"]) : most >= 1000 ? [1000, "km"] : [1, "m"]
  const power = 10 ** Math.floor(Math.log10(most / size))
  const count = power * [5, 2, 1].find(digit => digit * power * size <= most * 1.000001)
  return { text: `${written(count)} ${name}`, pixels: count * size * scale }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {import("./base_map.js").Frame} view
 * @param {import("./streets.js").StreetMap} map
 */
export function drawMargins(pen, { width, height, scale, font }, { roads, settings, theme }) {
  const plate = (x, y, across, down) => {
    Object.assign(pen, { fillStyle: theme.land, globalAlpha: 0.85 })
    pen.fillRect(x, y, across, down)
    Object.assign(pen, { fillStyle: theme.ink, globalAlpha: 1 })
  }
  Object.assign(pen, { font: `12px ${font}`, textAlign: "left", textBaseline: "middle" })
  const widths = settings.key.map(([text]) => Math.max(24, pen.measureText(text).width + 8))
  let x = pen.measureText(settings.keyTitle).width + 12
  plate(0, 0, widths.reduce((sum, each) => sum + each, x + 5), 26)
  pen.fillText(settings.keyTitle, 6, 14)
  pen.textAlign = "center"
  settings.key.forEach(([text, colour], index) => {
    pen.fillStyle = css(colour)
    pen.fillRect(x, 5, widths[index], 16)
    pen.fillStyle = inkOn(colour)
    pen.fillText(text, x + widths[index] / 2, 14)
    x += widths[index]
  })

  const { text, pixels } = roads.toScale ? scaleBar(scale, settings.unit) : { text: "Not to scale", pixels: 0 }
  pen.textAlign = "left"
  plate(0, height - 22, pixels + pen.measureText(text).width + 20, 22)
  pen.fillText(text, pixels + 13, height - 10)
  if (pixels) for (const box of [[8, -8, pixels, 2], [8, -13, 1.5, 6], [6.5 + pixels, -13, 1.5, 6]]) {
    pen.fillRect(box[0], height + box[1], box[2], box[3])
  }
  if (!roads.credit) return
  const across = pen.measureText(roads.credit).width + 12
  plate(width - across, height - 20, across, 20)
  pen.fillText(roads.credit, width - across + 6, height - 9)
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {import("./base_map.js").Frame} view
 * @param {[number, number]} pointer
 * @param {string[]} lines the first is the heading
 */
export function drawTip(pen, { width, font }, [x, y], lines) {
  const fonts = lines.map((_, index) => (index ? `12px ${font}` : `600 13px ${font}`))
  const widths = lines.map((line, index) => Object.assign(pen, { font: fonts[index] }).measureText(line).width)
  const across = Math.min(width - 8, Math.max(...widths) + 16), down = 17 * lines.length + 8
  const left = Math.max(4, Math.min(x + 14, width - across - 4)), top = y - down - 14 < 0 ? y + 22 : y - down - 14
  Object.assign(pen, { fillStyle: "rgb(29 36 48 / 0.92)", textAlign: "left", textBaseline: "middle" })
  pen.beginPath()
  pen.roundRect(left, top, across, down, 5)
  pen.fill()
  lines.forEach((line, index) => {
    Object.assign(pen, { font: fonts[index], fillStyle: "#fff" })
    pen.fillText(line, left + 8, top + 13 + 17 * index, across - 16)
  })
}
