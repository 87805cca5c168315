// Draws the board: the cells on one canvas, and all that moves on another above it.

const LARGEST_CELL = 90
const SMALLEST_PIN = 9

class MapView {
  constructor(cells, marks) {
    Object.assign(this, { cells, marks, zoom: 1, left: 0, top: 0, size: 1 })
  }

  // Keeps the grid centred where it fits, and covering the canvas where it does not.
  fit({ rows, columns }) {
    const { clientWidth: width, clientHeight: height } = this.cells
    this.font = getComputedStyle(this.cells).fontFamily
    const cell = margin => Math.min((width - 2 * margin) / columns, (height - 2 * margin) / rows, LARGEST_CELL)
    this.fitted = cell(Math.max(0, SMALLEST_PIN + 1 - cell(0) / 2)) // a pin on the edge needs room
    this.size = this.fitted * this.zoom
    const hold = (offset, room, extent) =>
      extent <= room ? (room - extent) / 2 : Math.min(0, Math.max(room - extent, offset))
    this.left = hold(this.left, width, columns * this.size)
    this.top = hold(this.top, height, rows * this.size)
    Object.assign(this.marks.dataset, { left: this.left, top: this.top, size: this.size })
  }

  magnify(factor, [x, y] = [this.cells.clientWidth / 2, this.cells.clientHeight / 2]) {
    const zoom = Math.max(1, Math.min(this.zoom * factor, 48 / this.fitted))
    this.left = x - ((x - this.left) * zoom) / this.zoom
    this.top = y - ((y - this.top) * zoom) / this.zoom
    this.zoom = zoom
  }

  reveal(cell) {
    const [x, y] = this.centre(cell), { clientWidth: width, clientHeight: height } = this.cells
    this.left += Math.max(0, this.size - x) - Math.max(0, x + this.size - width)
    this.top += Math.max(0, this.size - y) - Math.max(0, y + this.size - height)
  }

  cellAt([x, y]) { return [Math.floor((y - this.top) / this.size), Math.floor((x - this.left) / this.size)] }
  centre([r, c]) { return [this.left + (c + 0.5) * this.size, this.top + (r + 0.5) * this.size] }
  get placement() {
    const { clientWidth: width, clientHeight: height } = this.cells
    return [this.left, this.top, this.size, width, height, devicePixelRatio, document.fonts.status]
  }
  get pinRadius() { return Math.min(17, Math.max(SMALLEST_PIN, this.size * 0.42)) }

  drawCells(grid, shade) {
    const { rows, columns, cells } = grid, { left, top, size } = this
    const image = new ImageData(columns, rows)
    image.data.fill(255)
    cells.forEach((value, index) => image.data.set(shade(value), index * 4))
    const small = new OffscreenCanvas(columns, rows)
    small.getContext("2d").putImageData(image, 0, 0)
    const pen = blank(this.cells)
    pen.imageSmoothingEnabled = false
    pen.drawImage(small, left, top, columns * size, rows * size)
    if (size < 8) return
    pen.fillStyle = "rgb(255 255 255 / 0.35)"
    for (let r = 1; r < rows; r++) pen.fillRect(left, Math.round(top + r * size) - 0.5, columns * size, 1)
    for (let c = 1; c < columns; c++) pen.fillRect(Math.round(left + c * size) - 0.5, top, 1, rows * size)
    if (size >= 14) this.drawNumbers(pen, grid, shade)
  }

  // In a large cell the number moves to a corner, out from under the routes.
  drawNumbers(pen, { rows, columns, cells, levels }, shade) {
    const roomy = this.size >= 26
    const height = Math.min(roomy ? this.size * 0.34 : this.size * 0.62, (1.7 * this.size) / written(levels.at(-1)).length, 19)
    if (height < 7) return
    pen.font = `600 ${height}px ${this.font}`
    pen.textAlign = roomy ? "left" : "center"
    pen.textBaseline = roomy ? "top" : "middle"
    pen.globalAlpha = 0.8
    const shift = roomy ? this.size * 0.42 : 0
    const [r0, c0] = this.cellAt([0, 0]), [r1, c1] = this.cellAt([this.cells.clientWidth, this.cells.clientHeight])
    for (let r = Math.max(r0, 0); r <= Math.min(r1, rows - 1); r++) {
      for (let c = Math.max(c0, 0); c <= Math.min(c1, columns - 1); c++) {
        const value = cells[r * columns + c], [x, y] = this.centre([r, c])
        if (Number.isNaN(value)) continue
        pen.fillStyle = inkOn(shade(value))
        pen.fillText(String(value), x - shift, y - shift, this.size * 0.88)
      }
    }
  }

  drawMarks({ start, goal }, routes, cars, cursor) {
    const pen = blank(this.marks), width = Math.min(7, Math.max(2.5, this.size * 0.15))
    pen.lineJoin = pen.lineCap = "round"
    // Two routes keep to their own sides of the road, so both show where they share it.
    const at = (cell, lane) => this.centre(cell).map(p => p + (routes.length > 1 ? (lane ? 0.6 : -0.6) * width : 0))
    for (const casing of [true, false]) {
      for (const [lane, route] of [...routes.entries()].reverse()) {
        pen.beginPath()
        for (const cell of route.cells) pen.lineTo(...at(cell, lane))
        pen.strokeStyle = casing ? "#ffffff" : route.colour
        pen.lineWidth = width + (casing ? 3 : 0)
        pen.stroke()
      }
    }
    this.disc(pen, this.centre(start), this.pinRadius, "#1d2430", "S")
    this.disc(pen, this.centre(goal), this.pinRadius, "#1d2430", "G")
    for (const [lane, car] of [...cars.entries()].reverse()) {
      this.disc(pen, at(car, lane), this.pinRadius * 0.7, routes[lane].colour)
    }
    if (cursor) this.drawCursor(pen, cursor)
  }

  disc(pen, [x, y], radius, colour, letter = "") {
    pen.beginPath()
    pen.arc(x, y, radius, 0, 2 * Math.PI)
    Object.assign(pen, { fillStyle: colour, strokeStyle: "#ffffff", lineWidth: 2 })
    pen.fill()
    pen.stroke()
    Object.assign(pen, { fillStyle: "#ffffff", textAlign: "center", textBaseline: "middle" })
    pen.font = `700 ${radius * 1.15}px ${this.font}`
    pen.fillText(letter, x, y + 1)
  }

  drawCursor(pen, { cell: [r, c], brush }) {
    const back = (brush - 1) >> 1, { left, top, size } = this
    for (const [strokeStyle, lineWidth] of [["#ffffff", 3.5], ["#1d2430", 1.5]]) {
      Object.assign(pen, { strokeStyle, lineWidth })
      pen.strokeRect(left + (c - back) * size, top + (r - back) * size, brush * size, brush * size)
    }
  }
}
