// Mouse, touch and keyboard, turned into changes to a painter's map.

import { pinRadius } from "./route_overlay.js"

const ARROWS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowRight: [1, 0] }

/**
 * @param {import("./painter.js").Painter} painter
 * @param {HTMLCanvasElement} canvas
 */
export function listenToPointer(painter, canvas) {
  const { surface, view } = painter
  const point = event => {
    const box = canvas.getBoundingClientRect()
    return [event.clientX - box.left, event.clientY - box.top]
  }
  const pinNear = ([x, y]) => ["goal", "start"].find(pin => {
    const [px, py] = view.pixel(surface.pin(pin))
    return Math.hypot(px - x, py - y) <= pinRadius(surface.unit(view)) + 2
  })
  const fingers = new Map()
  let drag = null

  const follow = at => {
    if (drag.pin) painter.edit(surface.movePin(drag.pin, view.place(at)))
    else if (drag.pan) view.pan(at[0] - drag.at[0], at[1] - drag.at[1])
    else painter.paint(view.place(drag.at), view.place(at))
    drag.at = at
    painter.redraw(drag.pan)
  }
  const pinch = (id, at) => {
    const [, other] = [...fingers].find(([finger]) => finger !== id), before = fingers.get(id)
    const apart = ([x, y]) => Math.hypot(x - other[0], y - other[1]) || 1
    view.pan((at[0] - before[0]) / 2, (at[1] - before[1]) / 2)
    view.magnify(apart(at) / apart(before), [(at[0] + other[0]) / 2, (at[1] + other[1]) / 2])
    painter.redraw(true)
  }
  canvas.onpointerdown = event => {
    if (!painter.ready || event.button > 1) return
    const at = point(event), middle = event.button === 1
    fingers.set(event.pointerId, at)
    canvas.setPointerCapture(event.pointerId)
    drag = fingers.size > 1 ? null : { at, pin: !middle && pinNear(at), pan: middle || painter.tool === "pan" }
    if (drag && !drag.pin) follow(at)
  }
  canvas.onpointermove = event => {
    if (!painter.ready) return
    const at = point(event), pin = drag ? drag.pin : pinNear(at), isDown = fingers.has(event.pointerId)
    canvas.style.cursor = pin || painter.tool === "pan" ? "grab" : ""
    painter.cursor = pin || event.pointerType === "touch" ? null : view.place(at)
    painter.redraw()
    if (!isDown) return
    if (fingers.size > 1) pinch(event.pointerId, at)
    else if (drag) for (const part of [...(event.getCoalescedEvents?.() ?? []), event]) follow(point(part))
    fingers.set(event.pointerId, at)
  }
  canvas.onpointerup = canvas.onlostpointercapture = event => {
    fingers.delete(event.pointerId)
    drag = null
    painter.commit()
  }
  canvas.onpointerleave = canvas.onblur = () => {
    painter.cursor = null
    painter.redraw()
  }
  canvas.addEventListener("wheel", event => {
    const zooms = event.ctrlKey || surface.fills
    if (!zooms && view.zoom === 1) return // let the page scroll
    event.preventDefault()
    if (zooms) view.magnify(Math.exp(-event.deltaY / 300), point(event))
    else view.pan(-event.deltaX, -event.deltaY)
    painter.redraw(true)
  }, { passive: false })
}

/**
 * @param {import("./painter.js").Painter} painter
 * @param {HTMLCanvasElement} canvas
 */
export function listenToKeys(painter, canvas) {
  const { surface, view, actions } = painter
  const cursor = () => (painter.cursor ??= surface.pin("start"))
  const move = (direction, paints) => {
    const from = cursor(), [x, y] = from.map((at, axis) => at + direction[axis] * surface.stride(view))
    const { left, top, width, height } = surface.bounds
    if (x < left || y < top || x > left + width || y > top + height) return
    if (paints) painter.paint(from, [x, y])
    view.reveal((painter.cursor = [x, y]))
    painter.say(surface.describe([x, y], view))
  }
  const paint = () => painter.paint(cursor(), cursor())
  const keys = {
    " ": paint,
    enter: paint,
    s: () => painter.edit(surface.movePin("start", cursor())),
    g: () => painter.edit(surface.movePin("goal", cursor())),
    "[": () => painter.resizeBrush(-1),
    "]": () => painter.resizeBrush(1),
    "+": actions.zoomIn,
    "-": actions.zoomOut,
  }
  canvas.onkeydown = event => {
    if (!painter.ready || event.ctrlKey || event.metaKey || event.altKey) return
    const key = event.key.toLowerCase(), tool = surface.tools.find(tool => tool.key === key)
    if (event.key in ARROWS && painter.data.large && !event.shiftKey) return // they are the clicker's
    if (event.key in ARROWS) move(ARROWS[event.key], event.shiftKey)
    else if (tool) painter.tool = tool.id
    else if (key in keys) keys[key]()
    else return
    event.preventDefault()
    event.stopPropagation()
    painter.redraw(true)
  }
  canvas.onkeyup = () => painter.commit()
  canvas.addEventListener("blur", () => painter.commit())
}
