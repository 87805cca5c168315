// Draws a grid's cells, and the brush above them.

import { blank, INK, inkOn, WHITE, written } from "../painter/pen.js"

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("../painter/viewport.js").Viewport} view
 * @param {import("./grid.js").Grid} grid
 */
export function drawCells(canvas, view, grid) {
  const { rows, columns, values } = grid.cells, { left, top, scale } = view
  const image = new ImageData(columns, rows)
  image.data.fill(255)
  values.forEach((value, index) => image.data.set(grid.shade(value), index * 4))
  const small = new OffscreenCanvas(columns, rows)
  small.getContext("2d").putImageData(image, 0, 0)
  const pen = blank(canvas)
  pen.imageSmoothingEnabled = false
  pen.drawImage(small, left, top, columns * scale, rows * scale)
  if (scale < 8) return
  pen.fillStyle = "rgb(255 255 255 / 0.35)"
  for (let r = 1; r < rows; r++) pen.fillRect(left, Math.round(top + r * scale) - 0.5, columns * scale, 1)
  for (let c = 1; c < columns; c++) pen.fillRect(Math.round(left + c * scale) - 0.5, top, 1, rows * scale)
  if (scale >= 14) drawNumbers(pen, view, grid)
}

// In a large cell the number moves to a corner, out from under the routes.
function drawNumbers(pen, view, { cells, levels, shade }) {
  const { scale } = view, roomy = scale >= 26, shift = roomy ? scale * 0.42 : 0
  const height = Math.min(scale * (roomy ? 0.34 : 0.62), (1.7 * scale) / written(levels.at(-1)).length, 19)
  if (height < 7) return
  pen.font = `600 ${height}px ${view.font}`
  pen.textAlign = roomy ? "left" : "center"
  pen.textBaseline = roomy ? "top" : "middle"
  pen.globalAlpha = 0.8
  const [c0, r0] = view.place([0, 0]).map(Math.floor), [c1, r1] = view.place([view.width, view.height])
  for (let r = Math.max(r0, 0); r <= Math.min(r1, cells.rows - 1); r++) {
    for (let c = Math.max(c0, 0); c <= Math.min(c1, cells.columns - 1); c++) {
      const value = cells.at([r, c]), [x, y] = view.pixel([c + 0.5, r + 0.5])
      if (Number.isNaN(value)) continue
      pen.fillStyle = inkOn(shade(value))
      pen.fillText(String(value), x - shift, y - shift, scale * 0.88)
    }
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {import("./cells.js").Cell} cell
 * @param {import("../painter/surface.js").Stroke} stroke
 */
export function drawBrush(pen, [r, c], { brush, view }) {
  const back = (brush - 1) >> 1
  for (const [strokeStyle, lineWidth] of [[WHITE, 3.5], [INK, 1.5]]) {
    Object.assign(pen, { strokeStyle, lineWidth })
    pen.strokeRect(...view.pixel([c - back, r - back]), brush * view.scale, brush * view.scale)
  }
}
