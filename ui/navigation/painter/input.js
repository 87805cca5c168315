// Mouse, touch and keyboard, turned into changes to a painter's board.

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }

function listenToPointer(painter, canvas) {
  const { board, view } = painter
  const point = event => {
    const box = canvas.getBoundingClientRect()
    return [event.clientX - box.left, event.clientY - box.top]
  }
  const pinNear = ([x, y]) => ["goal", "start"].find(pin => {
    const [px, py] = view.centre(board.now[pin])
    return Math.hypot(px - x, py - y) <= view.pinRadius + 2
  })
  let drag = null

  const follow = at => {
    if (drag.pan) {
      view.left += at[0] - drag.at[0]
      view.top += at[1] - drag.at[1]
    } else if (drag.pin) board.place(drag.pin, view.cellAt(at))
    else board.line(view.cellAt(drag.at), view.cellAt(at), painter.brush, painter.ink)
    drag.at = at
    painter.redraw(true)
  }
  canvas.onpointerdown = event => {
    if (drag || event.button > 1) return
    const at = point(event)
    drag = { id: event.pointerId, at, pin: pinNear(at), pan: event.button === 1 || painter.tool === "pan" }
    canvas.setPointerCapture(event.pointerId)
    follow(at)
  }
  canvas.onpointermove = event => {
    const at = point(event), pin = drag ? drag.pin : pinNear(at), moves = pin || painter.tool === "pan"
    canvas.style.cursor = moves ? "grab" : ""
    painter.cursor = moves || event.pointerType === "touch" ? null : view.cellAt(at)
    painter.redraw()
    if (drag?.id !== event.pointerId) return
    for (const part of [...(event.getCoalescedEvents?.() ?? []), event]) follow(point(part))
  }
  canvas.onlostpointercapture = event => {
    if (drag?.id !== event.pointerId) return
    drag = null
    painter.commit()
  }
  canvas.onpointerleave = canvas.onblur = () => {
    painter.cursor = null
    painter.redraw()
  }
  canvas.addEventListener("wheel", event => {
    if (!event.ctrlKey && view.zoom === 1) return // let the page scroll
    event.preventDefault()
    if (event.ctrlKey) view.magnify(Math.exp(-event.deltaY / 300), point(event))
    else Object.assign(view, { left: view.left - event.deltaX, top: view.top - event.deltaY })
    painter.redraw(true)
  }, { passive: false })
}

function listenToKeys(painter, canvas) {
  const { board, view, actions } = painter
  const move = ([down, across], paints) => {
    const from = painter.focusCell(), to = [from[0] + down, from[1] + across]
    if (!board.holds(to)) return
    if (paints) board.line(from, to, painter.brush, painter.ink)
    view.reveal((painter.cursor = to))
    const value = board.at(to)
    painter.say(`Row ${to[0]}, column ${to[1]}: ${Number.isNaN(value) ? "wall" : value} ${board.pinAt(to) ?? ""}`)
  }
  const paint = () => board.dab(painter.focusCell(), painter.brush, painter.ink)
  const keys = {
    " ": paint,
    enter: paint,
    s: () => board.place("start", painter.focusCell()),
    g: () => board.place("goal", painter.focusCell()),
    w: () => painter.pick("wall"),
    "[": () => painter.resizeBrush(-1),
    "]": () => painter.resizeBrush(1),
    "+": actions.zoomIn,
    "-": actions.zoomOut,
  }
  canvas.onkeydown = event => {
    const key = event.key.toLowerCase(), { levels } = board.now
    if (event.ctrlKey || event.metaKey || event.altKey) return
    if (event.key in ARROWS) move(ARROWS[event.key], event.shiftKey)
    else if (/^\d$/.test(key)) painter.pick(levels.includes(+key) ? +key : levels[key - 1] ?? painter.tool)
    else if (key in keys) keys[key]()
    else return
    event.preventDefault()
    event.stopPropagation()
    painter.redraw(true)
  }
  canvas.onkeyup = () => painter.commit()
  canvas.addEventListener("blur", () => painter.commit())
  painter.root.onkeydown = event => {
    const key = event.key.toLowerCase()
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || event.target.tagName === "INPUT") return
    event.preventDefault()
    actions[key === "y" || event.shiftKey ? "redo" : "undo"]()
  }
}
