// Draws a grid's cells with their lines and numbers, and the outline of the brush.

import {
  clearCanvas, cssColour, formatNumber, INK, snapToDevicePixel, textColourOn, WHITE,
} from "../painter/canvas_helpers.js"
import { brushCorner, isWall } from "./cells.js"

// The sizes of a cell, in pixels, from which it has room for more detail.
const MIN_CELL_FOR_LINES = 8
const MIN_CELL_FOR_NUMBERS = 14
const MIN_CELL_FOR_CORNER_NUMBERS = 26

const MIN_FONT_SIZE = 7 // pixels; smaller numbers are left out
const MAX_FONT_SIZE = 19

/**
 * Draws the whole grid.
 * @param {HTMLCanvasElement} canvas
 * @param {import("../painter/viewport.js").Viewport} view
 * @param {import("./grid.js").Grid} grid
 */
export function drawAllCells(canvas, view, grid) {
  const { rows, columns } = grid.cells
  const context = clearCanvas(canvas)
  context.imageSmoothingEnabled = false
  context.drawImage(onePixelPerCell(grid), view.left, view.top, columns * view.scale, rows * view.scale)

  const [leftColumn, topRow] = view.place([0, 0]).map(Math.floor)
  const [rightColumn, bottomRow] = view.place([view.width, view.height])
  const firstVisible = [Math.max(topRow, 0), Math.max(leftColumn, 0)]
  const lastVisible = [Math.min(bottomRow, rows - 1), Math.min(rightColumn, columns - 1)]
  drawDetail(context, view, grid, firstVisible, lastVisible)
}

/**
 * Draws some cells again, over an earlier drawing with the same view.
 * @param {HTMLCanvasElement} canvas
 * @param {import("../painter/viewport.js").Viewport} view
 * @param {import("./grid.js").Grid} grid
 * @param {import("./cells.js").Cell[]} changed
 */
export function redrawCells(canvas, view, grid, changed) {
  const context = canvas.getContext("2d")
  for (const cell of changed) {
    const [row, column] = cell
    const [left, top] = view.pixel([column, row]).map(snapToDevicePixel)
    const [right, bottom] = view.pixel([column + 1, row + 1]).map(snapToDevicePixel)
    context.save()
    context.beginPath()
    context.rect(left, top, right - left, bottom - top)
    context.clip() // the lines are translucent, and would get lighter wherever they were drawn twice
    context.fillStyle = cssColour(grid.shade(grid.cells.valueAt(cell)))
    context.fill()
    drawDetail(context, view, grid, cell, cell)
    context.restore()
  }
}

/**
 * Outlines the cells under the brush, dark on light so that it shows on any colour.
 * @param {CanvasRenderingContext2D} context
 * @param {import("./cells.js").Cell} cell under the pointer
 * @param {import("../painter/surface.js").Stroke} stroke
 */
export function drawBrush(context, cell, { brush, view }) {
  const [row, column] = brushCorner(cell, brush)
  const [x, y] = view.pixel([column, row])
  const side = brush * view.scale
  Object.assign(context, { strokeStyle: WHITE, lineWidth: 3.5 })
  context.strokeRect(x, y, side, side)
  Object.assign(context, { strokeStyle: INK, lineWidth: 1.5 })
  context.strokeRect(x, y, side, side)
}

/** Returns an image of the cells' colours, to be scaled up in one call. */
function onePixelPerCell(grid) {
  const { rows, columns, values } = grid.cells
  const image = new ImageData(columns, rows)
  image.data.fill(255) // opaque, since the colours have no alpha
  values.forEach((value, index) => image.data.set(grid.shade(value), index * 4))
  const canvas = new OffscreenCanvas(columns, rows)
  canvas.getContext("2d").putImageData(image, 0, 0)
  return canvas
}

/** Draws the lines and the numbers of the cells from `first` to `last`, if the cells are large enough. */
function drawDetail(context, view, grid, first, last) {
  if (view.scale >= MIN_CELL_FOR_LINES) drawLines(context, view, grid.cells, first, last)
  if (view.scale >= MIN_CELL_FOR_NUMBERS) drawNumbers(context, view, grid, first, last)
}

function drawLines(context, { left, top, scale }, { rows, columns }, [firstRow, firstColumn], [lastRow, lastColumn]) {
  context.fillStyle = "rgb(255 255 255 / 0.35)"
  for (let row = Math.max(firstRow, 1); row <= Math.min(lastRow + 1, rows - 1); row++) {
    context.fillRect(left, Math.round(top + row * scale) - 0.5, columns * scale, 1)
  }
  for (let column = Math.max(firstColumn, 1); column <= Math.min(lastColumn + 1, columns - 1); column++) {
    context.fillRect(Math.round(left + column * scale) - 0.5, top, 1, rows * scale)
  }
}

function drawNumbers(context, view, { cells, levels, shade }, [firstRow, firstColumn], [lastRow, lastColumn]) {
  const { scale } = view
  // In a large cell the number moves to a corner, out from under the routes.
  const inCorner = scale >= MIN_CELL_FOR_CORNER_NUMBERS
  const shift = inCorner ? scale * 0.42 : 0
  const sizeByHeight = scale * (inCorner ? 0.34 : 0.62)
  const sizeByWidth = (1.7 * scale) / formatNumber(levels.at(-1)).length // so that the highest level fits
  const fontSize = Math.min(sizeByHeight, sizeByWidth, MAX_FONT_SIZE)
  if (fontSize < MIN_FONT_SIZE) return
  const maxWidth = scale * 0.88
  context.font = `600 ${fontSize}px ${view.font}`
  context.textAlign = inCorner ? "left" : "center"
  context.textBaseline = inCorner ? "top" : "middle"
  context.globalAlpha = 0.8
  for (let row = firstRow; row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      const value = cells.valueAt([row, column])
      if (isWall(value)) continue
      const [x, y] = view.pixel([column + 0.5, row + 0.5])
      context.fillStyle = textColourOn(shade(value))
      context.fillText(String(value), x - shift, y - shift, maxWidth)
    }
  }
  context.globalAlpha = 1
}
