/**
 * What ui/streets/map_data.py sends. Columns of whole numbers come as differences.
 * @typedef {object} Ground
 * @property {number[]} x by point, in tenths of a unit
 * @property {number[]} y
 * @property {number[]} stops the nodes where a pin may stand
 * @property {number[]} begins by straight piece, its first point
 * @property {number[]} ends
 * @property {number[]} segment
 * @property {number[]} kind by segment, its place in `kinds`
 * @property {number[]} street by segment, its place in `names`
 * @property {{forward: number, backward: number, guessed: boolean, colour: number[], width: number}[]} kinds
 * @property {string[]} names
 * @property {[string, number[][]][]} scenery
 * @property {[string, number, number][]} labels
 * @property {boolean} toScale whether a unit is a metre
 * @property {string} credit
 *
 * @typedef {import("../painter/surface.js").Place} Place
 */

const summed = steps => {
  let total = 0
  return Int32Array.from(steps, step => (total += step))
}

/** A network's shapes. Looking through all of a county's takes a millisecond, so there is no index. */
export class Roads {
  /** @param {Ground} ground */
  constructor(ground) {
    Object.assign(this, ground)
    for (const column of ["stops", "begins", "ends", "segment", "kind", "street"]) this[column] = summed(ground[column])
    for (const axis of ["x", "y"]) this[axis] = Float64Array.from(summed(ground[axis]), tenths => tenths / 10)
    this.isSmall = this.kind.length < 200
    this.firstPiece = new Int32Array(this.kind.length + 1)
    this.segment.forEach((segment, piece) => (this.firstPiece[segment + 1] = piece + 1))
  }

  /** @type {(point: number) => Place} */
  place(point) { return [this.x[point], this.y[point]] }

  /** @type {(segment: number) => Ground["kinds"][0]} */
  kindOf(segment) { return this.kinds[this.kind[segment]] }

  /** @type {(segment: number) => string} */
  nameOf(segment) { return this.names[this.street[segment]] }

  /** @type {(place: Place) => number} */
  nearestStop([px, py]) {
    const { x, y } = this
    let best = this.stops[0], least = Infinity
    for (const node of this.stops) {
      const away = (x[node] - px) ** 2 + (y[node] - py) ** 2
      if (away < least) [best, least] = [node, away]
    }
    return best
  }

  /**
   * @param {Place} from
   * @param {Place} to
   * @param {number} reach
   * @returns {Map<number, number>} the segments within reach of a stroke, and how near each comes
   */
  near(from, to, reach) {
    const { x, y, begins, ends, segment } = this, found = new Map()
    const span = axis => [Math.min(from[axis], to[axis]) - reach, Math.max(from[axis], to[axis]) + reach]
    for (const piece of this.within(...span(0), ...span(1))) {
      const a = [x[begins[piece]], y[begins[piece]]], b = [x[ends[piece]], y[ends[piece]]]
      const away = crosses(a, b, from, to) ? 0
        : Math.min(gap(from, a, b), gap(to, a, b), gap(a, from, to), gap(b, from, to))
      if (away <= (found.get(segment[piece]) ?? reach)) found.set(segment[piece], away)
    }
    return found
  }

  /** @type {(left: number, right: number, top: number, bottom: number) => number[]} The pieces that may show. */
  within(left, right, top, bottom) {
    const { x, y, begins, ends } = this, pieces = []
    for (let piece = 0; piece < begins.length; piece++) {
      const a = begins[piece], b = ends[piece]
      if ((x[a] < left && x[b] < left) || (x[a] > right && x[b] > right)) continue
      if (!((y[a] < top && y[b] < top) || (y[a] > bottom && y[b] > bottom))) pieces.push(piece)
    }
    return pieces
  }

  /**
   * Adds a segment to the pen's path.
   * @param {CanvasRenderingContext2D} pen
   * @param {number} segment
   * @param {import("../painter/viewport.js").Viewport} view
   */
  trace(pen, segment, view) {
    const first = this.firstPiece[segment]
    pen.moveTo(...view.pixel(this.place(this.begins[first])))
    for (let piece = first; piece < this.firstPiece[segment + 1]; piece++) {
      pen.lineTo(...view.pixel(this.place(this.ends[piece])))
    }
  }
}

function gap([px, py], [ax, ay], [bx, by]) {
  const dx = bx - ax, dy = by - ay
  const along = Math.max(0, Math.min(1, ((px - ax) * dx + (py - ay) * dy) / (dx * dx + dy * dy || 1)))
  return Math.hypot(ax + along * dx - px, ay + along * dy - py)
}

function crosses(a, b, c, d) {
  const side = (from, to, at) => Math.sign((to[0] - from[0]) * (at[1] - from[1]) - (to[1] - from[1]) * (at[0] - from[0]))
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
}
