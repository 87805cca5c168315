// The grid being painted, and its history. The browser owns it: Python gets whole snapshots, and
// replaces it only by starting a new epoch. That is what keeps quick strokes from being lost.

const HISTORY_CELLS = 4e6

class Board {
  constructor() {
    this.epoch = null
    this.seq = 0
    this.revision = 0 // goes up whenever the cells may have changed
    this.past = []
    this.future = []
  }

  load({ epoch, ack, grid, start, goal, levels, title, description }) {
    if (this.epoch) this.remember()
    this.revision++
    const cells = Float64Array.from(grid.flat(), value => value ?? NaN)
    const isStreetMap = cells.length > 2000 && cells.filter(Number.isNaN).length > cells.length / 8
    Object.assign(this, { epoch, seq: ack, keepsWalls: isStreetMap })
    this.now = { rows: grid.length, columns: grid[0].length, cells, start, goal, levels, title, description }
  }

  snapshot() {
    const { rows, columns, cells, start, goal, title, description } = this.now
    const row = r => Array.from(cells.subarray(r * columns, (r + 1) * columns), v => (Number.isNaN(v) ? null : v))
    const grid = Array.from({ length: rows }, (_, r) => row(r))
    return { epoch: this.epoch, seq: ++this.seq, grid, start, goal, title, description }
  }

  remember() {
    this.past.push(this.now)
    this.past = this.past.slice(-Math.min(200, Math.ceil(HISTORY_CELLS / this.now.cells.length)))
    this.future = []
    this.now = { ...this.now, cells: this.now.cells.slice(), description: "" }
  }

  // The changes between two calls of `finish` are one step to undo.
  change() {
    if (!this.changing) this.remember()
    this.changing = true
    this.revision++
  }

  finish() {
    const changed = this.changing
    this.changing = false
    return changed
  }

  travel(from, to) {
    if (!from.length || this.changing) return false
    to.push(this.now)
    this.now = from.pop()
    this.revision++
    return true
  }

  undo() { return this.travel(this.past, this.future) }
  redo() { return this.travel(this.future, this.past) }

  holds([r, c]) { return r >= 0 && c >= 0 && r < this.now.rows && c < this.now.columns }
  at([r, c]) { return this.now.cells[r * this.now.columns + c] }
  pinAt([r, c]) { return ["goal", "start"].find(pin => this.now[pin][0] === r && this.now[pin][1] === c) }

  put(cell, value) {
    if (!this.holds(cell) || Object.is(this.at(cell), value) || (Number.isNaN(value) && this.pinAt(cell))) return
    if (this.keepsWalls && Number.isNaN(this.at(cell))) return
    this.change()
    this.now.cells[cell[0] * this.now.columns + cell[1]] = value
  }

  dab([r, c], size, value) {
    const back = (size - 1) >> 1
    for (let i = 0; i < size * size; i++) this.put([r - back + Math.floor(i / size), c - back + (i % size)], value)
  }

  // Every cell shares a side with the one before, so a fast stroke leaves no gap and makes a road.
  line(from, to, size, value) {
    const down = Math.abs(to[0] - from[0]), across = Math.abs(to[1] - from[1])
    const cell = [...from]
    this.dab(cell, size, value)
    for (let i = 0, j = 0; i < down || j < across; this.dab(cell, size, value)) {
      const axis = (i + 0.5) * across < (j + 0.5) * down ? 0 : 1
      cell[axis] += Math.sign(to[axis] - from[axis])
      if (axis) j++
      else i++
    }
  }

  place(pin, cell) {
    if (!this.holds(cell) || Number.isNaN(this.at(cell)) || this.pinAt(cell)) return
    this.change()
    this.now[pin] = cell
  }

  clear() {
    const lightest = this.now.levels.find(level => level > 0) ?? 1
    const stays = value => value === lightest || (this.keepsWalls && Number.isNaN(value))
    if (this.now.cells.every(stays)) return
    this.change()
    this.now.cells = this.now.cells.map(value => (stays(value) ? value : lightest))
  }

  addLevel(level) {
    this.now.levels = [...new Set([...this.now.levels, level])].sort((a, b) => a - b)
  }
}
