/** @typedef {import("./surface.js").Place} Place */

const MARGIN = 10 // pixels, for a pin on the edge

/** Which part of a map the canvas shows. A place is drawn at `left + x * scale`, `top + y * scale`. */
export class Viewport {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    Object.assign(this, { canvas, zoom: 1, left: 0, top: 0, scale: 1, fitted: 1, width: 0, height: 0 })
  }

  /**
   * Keeps the map centred where it fits, and covering the canvas where it does not.
   * @param {import("./surface.js").Surface} surface
   */
  fit({ bounds, scales }) {
    const { clientWidth: width, clientHeight: height } = this.canvas
    const within = margin =>
      Math.min((width - 2 * margin) / bounds.width, (height - 2 * margin) / bounds.height, scales.fitted)
    const fitted = Math.max(1e-9, within(Math.max(0, MARGIN - within(0) / 2))), scale = fitted * this.zoom
    const hold = (offset, room, from, extent) => {
      const spare = room - extent * scale, edge = offset + from * scale
      return (spare >= 0 ? spare / 2 : Math.min(MARGIN, Math.max(spare - MARGIN, edge))) - from * scale
    }
    Object.assign(this, {
      width, height, fitted, scale,
      most: scales.zoomed,
      left: hold(this.left, width, bounds.left, bounds.width),
      top: hold(this.top, height, bounds.top, bounds.height),
      font: (this.font ||= getComputedStyle(this.canvas).fontFamily),
    })
    Object.assign(this.canvas.dataset, { left: this.left, top: this.top, size: scale })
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
   * @param {number} factor
   * @param {[number, number]} [about] the pixel that stays put
   */
  magnify(factor, [x, y] = [this.width / 2, this.height / 2]) {
    const zoom = Math.max(1, Math.min(this.zoom * factor, this.most / this.fitted))
    this.left = x - ((x - this.left) * zoom) / this.zoom
    this.top = y - ((y - this.top) * zoom) / this.zoom
    Object.assign(this, { zoom, scale: this.fitted * zoom })
  }

  /** @type {(across: number, down: number) => void} In pixels. */
  pan(across, down) {
    this.left += across
    this.top += down
  }

  /** @param {Place} place */
  reveal(place) {
    const [x, y] = this.pixel(place), room = 30
    const inwards = (at, extent) => Math.max(0, room - at) - Math.max(0, at + room - extent)
    this.pan(inwards(x, this.width), inwards(y, this.height))
  }

  /** @type {(place: Place) => [number, number]} */
  pixel([x, y]) { return [this.left + x * this.scale, this.top + y * this.scale] }

  /** @type {(pixel: [number, number]) => Place} */
  place([x, y]) { return [(x - this.left) / this.scale, (y - this.top) / this.scale] }

  /** @returns {string} the same while nothing needs drawing anew */
  get placement() {
    return String([this.left, this.top, this.scale, this.width, this.height, devicePixelRatio, document.fonts.status])
  }
}
