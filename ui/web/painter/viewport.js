// Zooming and panning, and the conversion between places on a map and pixels on its canvas.

import { clamp } from "./canvas_helpers.js"

/** @typedef {import("./surface.js").Place} Place */

const MARGIN = 10 // pixels around the map, for a pin on its edge
const REVEAL_MARGIN = 30 // pixels between the keyboard's cursor and the edge of the canvas
const MIN_SCALE = 1e-9 // keeps the scale positive while the canvas has no size

/** Which part of a map the canvas shows. A place is drawn at `left + x * scale`, `top + y * scale`. */
export class Viewport {
  /**
   * Starts unzoomed. The sizes are known only after `fit`.
   * @param {HTMLCanvasElement} canvas
   */
  constructor(canvas) {
    this.canvas = canvas
    this.width = 0 // of the canvas, in CSS pixels
    this.height = 0
    this.left = 0 // the pixel of the map's origin
    this.top = 0
    this.fitted = 1 // the scale at which the whole map fits
    this.zoom = 1
    this.scale = 1 // pixels per unit of the map: `fitted * zoom`
    this.maxScale = undefined
    this.font = undefined // the page's font family
  }

  /**
   * Measures the canvas. Keeps the map centred where it fits, and covering the canvas where it does not.
   * @param {import("./surface.js").Surface} surface
   */
  fit({ bounds, scales }) {
    const { clientWidth: width, clientHeight: height } = this.canvas
    const scaleWithin = margin =>
      Math.min((width - 2 * margin) / bounds.width, (height - 2 * margin) / bounds.height, scales.fitted)
    // A pin stands in the middle of its cell, so half a unit of the margin is there already.
    const margin = Math.max(0, MARGIN - scaleWithin(0) / 2)
    this.width = width
    this.height = height
    this.fitted = Math.max(MIN_SCALE, scaleWithin(margin))
    this.scale = this.fitted * this.zoom
    this.maxScale = scales.zoomed
    this.left = limitOrigin(this.left, width, bounds.left * this.scale, bounds.width * this.scale)
    this.top = limitOrigin(this.top, height, bounds.top * this.scale, bounds.height * this.scale)
    this.font ||= getComputedStyle(this.canvas).fontFamily
    // The browser tests and the benchmarks find cells by these.
    Object.assign(this.canvas.dataset, { left: this.left, top: this.top, size: this.scale })
  }

  /**
   * Shows the surface's `focus`, or else all of it.
   * @param {import("./surface.js").Surface} surface
   */
  frame(surface) {
    this.zoom = 1
    this.fit(surface)
    if (!surface.focus) return
    const { left, top, width, height } = surface.focus
    this.magnify(Math.min(this.width / width, this.height / height) / this.fitted)
    const [x, y] = this.pixel([left + width / 2, top + height / 2])
    this.pan(this.width / 2 - x, this.height / 2 - y)
  }

  /**
   * Multiplies the zoom by a factor, within its limits.
   * @param {number} factor
   * @param {[number, number]} [anchor] the pixel that stays put; by default the centre
   */
  magnify(factor, [x, y] = [this.width / 2, this.height / 2]) {
    const zoom = clamp(this.zoom * factor, 1, this.maxScale / this.fitted)
    this.left = x - ((x - this.left) * zoom) / this.zoom
    this.top = y - ((y - this.top) * zoom) / this.zoom
    this.zoom = zoom
    this.scale = this.fitted * zoom
  }

  /**
   * Moves the map.
   * @param {number} dx pixels to the right
   * @param {number} dy pixels downwards
   */
  pan(dx, dy) {
    this.left += dx
    this.top += dy
  }

  /**
   * Pans just far enough to bring a place into view.
   * @param {Place} place
   */
  reveal(place) {
    const [x, y] = this.pixel(place)
    const shiftInwards = (position, size) =>
      Math.max(0, REVEAL_MARGIN - position) - Math.max(0, position + REVEAL_MARGIN - size)
    this.pan(shiftInwards(x, this.width), shiftInwards(y, this.height))
  }

  /**
   * Converts a place on the map to a pixel on the canvas.
   * @param {Place} place
   * @returns {[number, number]}
   */
  pixel([x, y]) {
    return [this.left + x * this.scale, this.top + y * this.scale]
  }

  /**
   * Converts a pixel on the canvas to a place on the map.
   * @param {[number, number]} pixel
   * @returns {Place}
   */
  place([x, y]) {
    return [(x - this.left) / this.scale, (y - this.top) / this.scale]
  }

  /**
   * A cache key for drawings. It changes with the view, the screen's resolution and the loading of fonts.
   * @returns {string}
   */
  get placement() {
    return String([this.left, this.top, this.scale, this.width, this.height, devicePixelRatio, document.fonts.status])
  }
}

/**
 * Returns the origin's pixel along one axis, such that a map that fits is centred, and a larger one
 * leaves at most `MARGIN` bare. All arguments are in pixels, and `mapStart` is measured from the origin.
 */
function limitOrigin(origin, canvasSize, mapStart, mapSize) {
  const spare = canvasSize - mapSize
  const edge = spare >= 0 ? spare / 2 : clamp(origin + mapStart, spare - MARGIN, MARGIN)
  return edge - mapStart
}
