/** @typedef {[number, number]} Cell A row and a column. */

/** A grid's values, with NaN for a wall. Edits return whether they changed anything. */
export class Cells {
  /** @param {{grid: (number | null)[][], start: Cell, goal: Cell}} state */
  constructor({ grid, start, goal }) {
    const values = Float64Array.from(grid.flat(), value => value ?? NaN)
    Object.assign(this, { rows: grid.length, columns: grid[0].length, values, start, goal })
    this.changed = [] // the cells that a brush has changed, until they are drawn
  }

  /** @returns {{grid: (number | null)[][], start: Cell, goal: Cell}} */
  state() {
    const { rows, columns, values, start, goal } = this
    const row = r => Array.from(values.subarray(r * columns, (r + 1) * columns), v => (Number.isNaN(v) ? null : v))
    return { grid: Array.from({ length: rows }, (_, r) => row(r)), start, goal }
  }

  get isStreetMap() {
    return this.values.length > 2000 && this.values.filter(Number.isNaN).length > this.values.length / 8
  }

  holds([r, c]) { return r >= 0 && c >= 0 && r < this.rows && c < this.columns }
  at([r, c]) { return this.values[r * this.columns + c] }
  pinAt([r, c]) { return ["goal", "start"].find(pin => this[pin][0] === r && this[pin][1] === c) }

  put(cell, value, keepsWalls) {
    if (!this.holds(cell) || Object.is(this.at(cell), value) || (Number.isNaN(value) && this.pinAt(cell))) return false
    if (keepsWalls && Number.isNaN(this.at(cell))) return false
    this.values[cell[0] * this.columns + cell[1]] = value
    this.changed.push([...cell])
    return true
  }

  /**
   * Every cell shares a side with the one before, so a fast stroke leaves no gap and makes a road.
   * @type {(from: Cell, to: Cell, size: number, value: number, keepsWalls: boolean) => boolean}
   */
  line(from, to, size, value, keepsWalls) {
    const down = Math.abs(to[0] - from[0]), across = Math.abs(to[1] - from[1]), back = (size - 1) >> 1
    const cell = [...from]
    let changed = false
    const dab = () => {
      for (let i = 0; i < size * size; i++) {
        const under = [cell[0] - back + Math.floor(i / size), cell[1] - back + (i % size)]
        changed = this.put(under, value, keepsWalls) || changed
      }
    }
    dab()
    for (let i = 0, j = 0; i < down || j < across; dab()) {
      const axis = (i + 0.5) * across < (j + 0.5) * down ? 0 : 1
      cell[axis] += Math.sign(to[axis] - from[axis])
      if (axis) j++
      else i++
    }
    return changed
  }

  /** @type {(pin: "start" | "goal", cell: Cell) => boolean} */
  place(pin, cell) {
    if (!this.holds(cell) || Number.isNaN(this.at(cell)) || this.pinAt(cell)) return false
    this[pin] = cell
    return true
  }

  /** @type {(value: number, keepsWalls: boolean) => boolean} */
  fill(value, keepsWalls) {
    const stays = old => old === value || (keepsWalls && Number.isNaN(old))
    if (this.values.every(stays)) return false
    this.values = this.values.map(old => (stays(old) ? old : value))
    return true
  }
}
