// The cars' race. A step takes as long as it costs, and each route is a lane of its steps' colours.

const RACE_SECONDS = 6
const INSTANT = 1e-4 // the time of a free step, so that stepping can stop on it

class Race {
  constructor(lanes, onMove) {
    Object.assign(this, { lanes, onMove, routes: [], time: 0, playing: false })
  }

  set(routes) {
    const signature = JSON.stringify(routes)
    if (signature === this.signature) return
    Object.assign(this, { signature, time: 0, playing: false })
    this.routes = routes.map(route => {
      let time = 0
      return { ...route, arrivals: [0, ...route.costs.map(cost => (time += cost || INSTANT))] }
    })
    this.end = Math.max(INSTANT, ...this.routes.map(route => route.arrivals.at(-1)))
    this.lanes.replaceChildren(...this.routes.flatMap(route => this.lane(route)))
  }

  lane(route) {
    const [name, strip, clock] = ["b", "canvas", "span"].map(kind => document.createElement(kind))
    name.textContent = route.name
    name.style.color = route.colour
    strip.onpointerdown = strip.onpointermove = event => {
      if (event.buttons) this.jump((event.offsetX / strip.clientWidth) * this.end)
    }
    Object.assign(route, { strip, clock })
    return [name, strip, clock]
  }

  jump(time) {
    Object.assign(this, { time: Math.max(0, Math.min(this.end, time)), playing: false })
    this.onMove()
  }

  step(direction) {
    const stops = [...(this.routes[0]?.arrivals ?? []), this.end]
    this.jump((direction > 0 ? stops.find(t => t > this.time) : stops.findLast(t => t < this.time)) ?? this.time)
  }

  toggle() {
    this.playing = !this.playing && this.routes.length > 0
    if (this.time >= this.end) this.time = 0
    let last = null
    const tick = now => {
      if (!this.playing || this.tick !== tick) return
      this.time = Math.min(this.end, this.time + ((now - (last ?? now)) / 1000 / RACE_SECONDS) * this.end)
      this.playing = this.time < this.end
      last = now
      this.onMove()
      requestAnimationFrame(tick)
    }
    requestAnimationFrame((this.tick = tick))
    this.onMove()
  }

  // Each car's row and column, which are fractions between two cells.
  cars() {
    if (!this.time) return []
    return this.routes.map(({ arrivals, cells }) => {
      const next = arrivals.findIndex(time => time > this.time)
      if (next < 0) return cells.at(-1)
      const part = (this.time - arrivals[next - 1]) / (arrivals[next] - arrivals[next - 1])
      return cells[next - 1].map((from, axis) => from + (cells[next][axis] - from) * part)
    })
  }

  draw(shade) {
    for (const { arrivals, costs, strip, clock } of this.routes) {
      const pen = blank(strip), scale = strip.clientWidth / this.end, height = strip.clientHeight
      costs.forEach((cost, step) => {
        pen.globalAlpha = this.time && arrivals[step] >= this.time ? 0.3 : 1
        pen.fillStyle = css(shade(cost))
        pen.fillRect(arrivals[step] * scale, 0, cost * scale + (costs.length < 80 ? -1 : 0.5), height)
      })
      const total = arrivals.at(-1), places = costs.every(Number.isInteger) ? 0 : 3
      clock.textContent = `${written(+Math.min(this.time || total, total).toFixed(places))} min`
    }
  }
}
