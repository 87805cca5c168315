// Draws a grid's cells, and the brush above them.

import { blank, css, INK, inkOn, WHITE, written } from "../painter/canvas_helpers.js"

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
  const [c0, r0] = view.place([0, 0]).map(Math.floor), [c1, r1] = view.place([view.width, view.height])
  drawDetail(pen, view, grid, [Math.max(r0, 0), Math.max(c0, 0)], [Math.min(r1, rows - 1), Math.min(c1, columns - 1)])
}

/**
 * Draws only these cells anew.
 * @param {HTMLCanvasElement} canvas
 * @param {import("../painter/viewport.js").Viewport} view
 * @param {import("./grid.js").Grid} grid
 * @param {import("./cells.js").Cell[]} changed
 */
export function retouch(canvas, view, grid, changed) {
  const pen = canvas.getContext("2d"), sharp = at => Math.round(at * devicePixelRatio) / devicePixelRatio
  for (const [r, c] of changed) {
    const [x, y] = view.pixel([c, r]).map(sharp), [right, bottom] = view.pixel([c + 1, r + 1]).map(sharp)
    pen.save()
    pen.beginPath()
    pen.rect(x, y, right - x, bottom - y)
    pen.clip()
    pen.fillStyle = css(grid.shade(grid.cells.at([r, c])))
    pen.fill()
    drawDetail(pen, view, grid, [r, c], [r, c])
    pen.restore()
  }
}

function drawDetail(pen, view, grid, [r0, c0], [r1, c1]) {
  const { rows, columns } = grid.cells, { left, top, scale } = view
  if (scale < 8) return
  pen.fillStyle = "rgb(255 255 255 / 0.35)"
  for (let r = Math.max(r0, 1); r <= Math.min(r1 + 1, rows - 1); r++) {
    pen.fillRect(left, Math.round(top + r * scale) - 0.5, columns * scale, 1)
  }
  for (let c = Math.max(c0, 1); c <= Math.min(c1 + 1, columns - 1); c++) {
    pen.fillRect(Math.round(left + c * scale) - 0.5, top, 1, rows * scale)
  }
  if (scale >= 14) drawNumbers(pen, view, grid, [r0, c0], [r1, c1])
}

// In a large cell the number moves to a corner, out from under the routes.
function drawNumbers(pen, view, { cells, levels, shade }, [r0, c0], [r1, c1]) {
  const { scale } = view, roomy = scale >= 26, shift = roomy ? scale * 0.42 : 0
  const height = Math.min(scale * (roomy ? 0.34 : 0.62), (1.7 * scale) / written(levels.at(-1)).length, 19)
  if (height < 7) return
  pen.font = `600 ${height}px ${view.font}`
  pen.textAlign = roomy ? "left" : "center"
  pen.textBaseline = roomy ? "top" : "middle"
  pen.globalAlpha = 0.8
  for (let r = r0; r <= r1; r++) {
    for (let c = c0; c <= c1; c++) {
      const value = cells.at([r, c]), [x, y] = view.pixel([c + 0.5, r + 0.5])
      if (Number.isNaN(value)) continue
      pen.fillStyle = inkOn(shade(value))
      pen.fillText(String(value), x - shift, y - shift, scale * 0.88)
    }
  }
  pen.globalAlpha = 1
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
