// A text field for each month's spare money. Entries go to Python (ui/savings/month_editor.py) as
// typed or pasted, and all parsing is done there. Streamlit merges quick reruns, so every entry is
// sent again until Python has acknowledged it.

const FOCUS_STEPS = { Enter: 1, ArrowDown: 1, ArrowUp: -1 } // how many fields a key moves down
const CELL_SEPARATOR = /[\t\n\r;]/ // pasted text with one of these holds several months

/** Adds an entry to the unacknowledged ones, and sends them all. */
function sendEntry(root, month, text) {
  root.pending.push({ id: `${Date.now()}-${Math.random()}`, month, text })
  root.setStateValue("entries", [...root.pending])
}

/** Builds the label and the field of the month with this index. */
function createRow(root, month) {
  const field = document.createElement("input")
  const commit = () => {
    if (field.isEdited) sendEntry(root, month, field.value)
    field.isEdited = false
  }
  field.autocomplete = "off"
  field.oninput = () => {
    field.isEdited = true
  }
  field.onfocus = () => field.select()
  field.onblur = commit
  field.onkeydown = event => {
    // Outside this component, nothing can tell that these keys are meant for a field.
    if (event.key !== "Escape" && event.key !== "Tab") event.stopPropagation()
    if (event.key === "Escape") {
      commit()
    } else if (event.key in FOCUS_STEPS) {
      commit()
      event.preventDefault()
      root.querySelectorAll("input")[month + FOCUS_STEPS[event.key]]?.focus()
    }
  }
  field.onpaste = event => {
    const text = event.clipboardData.getData("text")
    if (!CELL_SEPARATOR.test(text.trim())) return
    event.preventDefault()
    field.isEdited = false
    sendEntry(root, month, text)
  }
  const row = document.createElement("label")
  row.append(document.createElement("span"), field)
  return row
}

/** Fills a box with a paragraph for each message, or hides it if there is none. */
function showMessages(box, messages) {
  box.hidden = !messages.length
  box.replaceChildren(...messages.map(textContent => Object.assign(document.createElement("p"), { textContent })))
}

/** Sets a field's text. A focused field stays selected, so that typing still replaces its text. */
function setFieldText(field, text) {
  if (field.value === text) return
  field.value = text
  if (field.matches(":focus")) field.select()
}

/**
 * Updates the fields and messages from Python, except fields with an edit that Python has not seen.
 * @param {import("../loader.js").Component} component
 */
export default function render({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".months")
  root.setStateValue = setStateValue
  const pending = root.pending ?? []
  const lastAcknowledged = pending.findIndex(entry => entry.id === data.ack) // -1 keeps them all
  root.pending = pending.slice(lastAcknowledged + 1)

  const rows = root.querySelector(".rows")
  while (rows.children.length > data.months.length) rows.lastChild.remove()
  while (rows.children.length < data.months.length) rows.append(createRow(root, rows.children.length))
  data.months.forEach((name, month) => {
    const [label, field] = rows.children[month].children
    label.textContent = name
    field.ariaInvalid = month in data.refused
    if (field.isEdited || root.pending.some(entry => entry.month === month)) return
    setFieldText(field, data.refused[month] ?? data.amounts[month])
  })
  showMessages(root.querySelector(".error"), data.errors)
  showMessages(root.querySelector(".info"), data.remarks)
}
