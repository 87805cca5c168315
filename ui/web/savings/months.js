// A field for each month. Entries go to Python as typed or pasted, and all parsing is done there.
// Quick reruns are merged, so every entry is sent again until Python has acknowledged it.

const MOVES = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }
const SEVERAL = /[\t\n\r;]/

function send(root, month, text) {
  root.waiting.push({ id: `${Date.now()}-${Math.random()}`, month, text })
  root.setStateValue("entries", [...root.waiting])
}

function makeRow(root, month) {
  const row = document.createElement("label"), field = document.createElement("input")
  const commit = () => {
    if (field.isEdited) send(root, month, field.value)
    field.isEdited = false
  }
  field.autocomplete = "off"
  field.oninput = () => (field.isEdited = true)
  field.onfocus = () => field.select()
  field.onblur = commit
  field.onkeydown = event => {
    // Outside this component, nothing can tell that these keys are meant for a field.
    if (event.key !== "Escape" && event.key !== "Tab") event.stopPropagation()
    if (event.key === "Escape" || event.key in MOVES) commit()
    if (!(event.key in MOVES)) return
    event.preventDefault()
    root.querySelectorAll("input")[month + MOVES[event.key]]?.focus()
  }
  field.onpaste = event => {
    const text = event.clipboardData.getData("text")
    if (!SEVERAL.test(text.trim())) return
    event.preventDefault()
    field.isEdited = false
    send(root, month, text)
  }
  row.append(document.createElement("span"), field)
  return row
}

function say(box, lines) {
  box.hidden = !lines.length
  box.replaceChildren(...lines.map(line => Object.assign(document.createElement("p"), { textContent: line })))
}

function show(field, text) {
  if (field.value === text) return
  field.value = text
  if (field.matches(":focus")) field.select()
}

/** @param {import("../loader.js").Component} component */
export default function ({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".months"), rows = root.querySelector(".rows")
  const waiting = root.waiting ?? []
  root.setStateValue = setStateValue
  root.waiting = waiting.slice(waiting.findIndex(entry => entry.id === data.ack) + 1)
  while (rows.children.length > data.months.length) rows.lastChild.remove()
  while (rows.children.length < data.months.length) rows.append(makeRow(root, rows.children.length))
  data.months.forEach((name, month) => {
    const [label, field] = rows.children[month].children
    label.textContent = name
    field.ariaInvalid = month in data.refused
    if (field.isEdited || root.waiting.some(entry => entry.month === month)) return
    show(field, data.refused[month] ?? data.amounts[month])
  })
  say(root.querySelector(".error"), data.errors)
  say(root.querySelector(".info"), data.remarks)
}
