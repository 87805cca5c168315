// Ties the board, the map, the race and the tools together, and talks to Python.

const BRUSHES = [1, 2, 3, 5, 9, 17]

class Painter {
  constructor(root, board, still) {
    const find = (this.find = selector => root.querySelector(selector))
    Object.assign(this, { root, board, still, tool: null, brush: 1, cursor: null })
    this.view = new MapView(find(".cells"), find(".marks"))
    this.race = new Race(find(".lanes"), () => this.redraw())
    this.actions = {
      undo: () => board.undo() && this.send(),
      redo: () => board.redo() && this.send(),
      clear: () => this.commit(board.clear()),
      zoomIn: () => this.view.magnify(1.6),
      zoomOut: () => this.view.magnify(1 / 1.6),
      lock: () => (board.keepsWalls = !board.keepsWalls),
      play: () => this.race.toggle(),
      back: () => this.race.step(-1),
      forward: () => this.race.step(1),
    }
    this.listenToTools()
    if (still) {
      Object.assign(find(".marks"), { tabIndex: -1, role: "img", ariaLabel: "A map with two routes" })
    } else {
      listenToPointer(this, find(".marks"))
      listenToKeys(this, find(".marks"))
    }
    new ResizeObserver(() => this.redraw(true)).observe(find(".stage"))
  }

  listenToTools() {
    this.root.onclick = event => {
      const { tool, do: action } = event.target.closest("button")?.dataset ?? {}
      if (tool) this.pick(Number.isNaN(+tool) ? tool : +tool)
      if (action) this.actions[action]()
      this.redraw(true)
    }
    const size = this.find(".size"), other = this.find(".other")
    size.replaceChildren(...BRUSHES.map(cells => new Option(`Brush ${cells}×${cells}`, cells)))
    size.onchange = () => (this.brush = +size.value)
    other.onchange = () => {
      if (other.value === "" || !other.reportValidity()) return
      const level = +other.valueAsNumber.toFixed(3)
      other.value = ""
      this.board.addLevel(level)
      this.pick(level)
    }
  }

  update(data, setStateValue) {
    const { board } = this
    Object.assign(this, { data, setStateValue })
    if (data.epoch !== board.epoch) {
      board.finish()
      board.load(data)
      this.view.zoom = 1
    }
    // After a page switch or a lost connection, Python may not have heard the last stroke.
    if (!this.greeted && data.ack < board.seq) this.send()
    if (this.settled) {
      board.now.title = data.title
      this.race.set(data.routes)
    }
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches
    if (this.still && !this.raced && data.routes.length > 1 && !calm) this.race.toggle((this.raced = true))
    this.greeted = true
    this.redraw(true)
  }

  // Whether Python's routes are for the grid on screen.
  get settled() { return this.data.ack === this.board.seq && !this.board.changing }
  get ink() { return this.tool === "wall" ? NaN : this.tool === "pan" ? this.board.now.levels[0] : this.tool }

  focusCell() {
    if (!this.cursor || !this.board.holds(this.cursor)) this.cursor = this.board.now.start
    return this.cursor
  }

  pick(tool) {
    this.tool = tool
    this.redraw(true)
  }

  resizeBrush(direction) {
    this.brush = this.find(".size").value = BRUSHES[BRUSHES.indexOf(this.brush) + direction] ?? this.brush
  }

  say(text) { this.find(".spoken").textContent = text }

  commit() {
    if (this.board.finish()) this.send()
  }

  send() {
    this.setStateValue("snapshot", this.board.snapshot())
    this.root.dataset.state = "waiting"
    this.redraw(true)
  }

  redraw(cellsToo = false) {
    this.stale ||= cellsToo
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null
      if (this.data && this.root.isConnected) this.draw()
    })
  }

  draw() {
    const { board, view, race, root, settled } = this, grid = board.now
    if (this.stale) {
      this.shade = shader(grid.levels, this.data)
      this.drawTools()
      root.style.setProperty("--shape", grid.columns / grid.rows)
      view.fit(grid)
      // The numbers in the cells are the slow part, and most answers from Python leave them as they are.
      const look = String([board.revision, grid.levels, view.placement])
      if (look !== this.look) view.drawCells(grid, this.shade)
      this.look = look
      this.find(".zoom").hidden = view.fitted >= 16 && !board.keepsWalls
      this.stale = false
    }
    const cursor = this.cursor && board.holds(this.cursor) ? { cell: this.cursor, brush: this.brush } : null
    view.drawMarks(grid, settled ? race.routes : [], settled ? race.cars() : [], cursor)
    race.draw(this.shade)
    const modes = { still: this.still, large: this.data.large, playing: race.playing, waiting: !settled }
    for (const [mode, on] of Object.entries(modes)) root.classList.toggle(mode, on)
    this.find("[data-do=play]").ariaLabel = race.playing ? "Pause" : "Play"
    root.dataset.state = settled ? (this.data.solving ? "solving" : "solved") : "waiting"
  }

  drawTools() {
    const { levels } = this.board.now, palette = this.find(".palette")
    if (typeof this.tool !== "string" && !levels.includes(this.tool)) this.tool = levels.at(-1)
    if (palette.dataset.levels !== String(levels)) {
      palette.dataset.levels = levels
      palette.replaceChildren(...levels.map(level => {
        const button = Object.assign(document.createElement("button"), { textContent: written(level) })
        Object.assign(button, { ariaLabel: `Level ${level}`, tabIndex: this.still ? -1 : 0 })
        button.dataset.tool = level
        return button
      }))
    }
    for (const button of this.root.querySelectorAll("[data-tool]")) {
      const { tool } = button.dataset, shade = this.shade(+tool)
      button.ariaPressed = tool === String(this.tool)
      if (tool !== "pan") Object.assign(button.style, { background: css(shade), color: inkOn(shade) })
    }
    this.find("[data-do=lock]").ariaPressed = this.board.keepsWalls
    this.root.classList.toggle("crowded", levels.map(written).join("  ").length > 20)
    this.find("[data-do=undo]").disabled = !this.board.past.length
    this.find("[data-do=redo]").disabled = !this.board.future.length
  }
}

export default function ({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector(".painter")
  // The board outlives its canvas, so that its history survives a visit to another page.
  const board = () => (data.still ? new Board() : (window.evenplanBoard ??= new Board()))
  root.painter ??= new Painter(root, board(), data.still)
  root.painter.update(data, setStateValue)
}
