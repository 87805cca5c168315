// The list of bills. Every change sends the whole list to Python (ui/savings/bill_editor.py) as text, and
// all parsing is done there. Python's rows are taken only once it has seen the last list that was sent.

import { setFieldText, showMessages } from "./fields.js"

const CELL_SEPARATOR = /[\t\n\r]/ // pasted text with one of these holds rows

const newId = () => `${Date.now()}-${Math.random()}`
const rowsOf = root => [...root.querySelector(".rows").children]
const fieldsOf = row => [...row.querySelectorAll("input")]
const isEmpty = row => fieldsOf(row).every(field => !field.value)
const isEdited = row => fieldsOf(row).some(field => field.isEdited)

/** Sends the list, with the pastes that Python has not yet made into rows. `request` adds to the message. */
function sendList(root, request = {}) {
  const rows = rowsOf(root).map(row => ({ key: row.key, cells: fieldsOf(row).map(field => field.value) }))
  for (const field of root.querySelectorAll(".rows input")) field.isEdited = false
  root.awaitedId = newId()
  root.setStateValue("list", { id: root.awaitedId, rows: [...rows, ...root.pastes], ...request })
}

/** Makes sure that the list ends with an empty row for a new bill, and returns that row. */
function emptyRow(root) {
  const last = rowsOf(root).at(-1)
  return last && isEmpty(last) ? last : root.querySelector(".rows").appendChild(createRow(root, newId()))
}

/** Makes a field send its edits and take pasted rows. Enter goes on to the next field. */
function connectField(root, field) {
  const commit = () => {
    if (field.isEdited) sendList(root)
  }
  field.oninput = () => {
    field.isEdited = true
    emptyRow(root)
  }
  field.onfocus = () => field.select()
  field.onblur = commit
  field.onchange = commit // as when a suggestion is picked
  field.onkeydown = event => {
    // Outside this component, nothing can tell that these keys are meant for a field.
    if (event.key !== "Escape" && event.key !== "Tab") event.stopPropagation()
    if (event.key === "Escape") commit()
    if (event.key === "Enter") {
      const fields = [...root.querySelectorAll(".rows input")]
      fields[fields.indexOf(field) + 1]?.focus()
    }
  }
  field.onpaste = event => {
    const text = event.clipboardData.getData("text")
    if (!CELL_SEPARATOR.test(text.trim())) return
    event.preventDefault()
    root.pastes.push({ key: newId(), paste: text })
    sendList(root)
  }
}

/** Builds an empty row. */
function createRow(root, key) {
  const row = root.querySelector("template").content.firstElementChild.cloneNode(true)
  row.key = key
  row.ariaLabel = "New bill"
  for (const field of fieldsOf(row)) connectField(root, field)
  row.querySelector(".lengthen").onclick = () => {
    row.querySelector(".remove").focus() // this button is about to go
    sendList(root, { monthCount: row.monthCount })
  }
  row.querySelector(".remove").onclick = () => {
    const next = row.nextElementSibling
    const nextControl = next.nextElementSibling ? ".remove" : "input"
    next.querySelector(nextControl).focus()
    row.remove()
    sendList(root)
  }
  return row
}

/** Shows one of Python's rows, except in a field that is being typed in. */
function showRow(row, { cells, status, isRefused, monthCount }) {
  fieldsOf(row).forEach((field, column) => {
    if (!field.isEdited) setFieldText(field, cells[column])
  })
  row.ariaLabel = cells[0] || "Bill without a name"
  row.monthCount = monthCount
  row.classList.toggle("refused", isRefused)
  row.classList.toggle("incomplete", cells.slice(0, 3).includes(""))
  row.querySelector(".remove").ariaLabel = `Remove ${row.ariaLabel}`
  row.querySelector(".status").hidden = !status
  row.querySelector(".status span").textContent = status
  row.querySelector(".lengthen").hidden = !monthCount
}

/** Shows Python's rows. Those that are there already stay in place, since moving one would take its focus. */
function showRows(root, wanted) {
  const list = root.querySelector(".rows")
  const keys = new Set(wanted.map(({ key }) => key))
  for (const row of rowsOf(root)) {
    if (keys.has(row.key) || isEdited(row)) continue
    const isAwaitingText = isEmpty(row) && row.matches(":focus-within, :last-child")
    if (isAwaitingText) row.querySelector(".status").hidden = true
    else row.remove()
  }
  const byKey = new Map(rowsOf(root).map(row => [row.key, row]))
  let previous = null
  for (const content of wanted) {
    let row = byKey.get(content.key)
    if (!row) row = list.insertBefore(createRow(root, content.key), previous ? previous.nextSibling : list.firstChild)
    showRow(row, content)
    previous = row
  }
  emptyRow(root)
}

/** Shows how many rows are not in the plan, on a button that goes to each in turn. */
function showProblemCount(root) {
  const rows = rowsOf(root).filter(row => !row.querySelector(".status").hidden)
  const button = root.querySelector(".next-problem")
  button.hidden = !rows.length
  button.textContent = rows.length === 1 ? "1 row to check" : `${rows.length} rows to check`
  button.onclick = () => {
    root.checkedRow = rows[(rows.indexOf(root.checkedRow) + 1) % rows.length]
    root.checkedRow.querySelector("input").focus()
    root.checkedRow.scrollIntoView({ block: "nearest" })
  }
}

/** Asks whether the day or the month comes first, if a date could be read either way. */
function showDateQuestion(root, date) {
  const box = root.querySelector(".date-order")
  box.hidden = !date
  box.querySelector("span").textContent = `What comes first in dates like ${date}?`
  for (const button of box.querySelectorAll("button")) {
    button.onclick = () => sendList(root, { dateOrder: button.dataset.order })
  }
}

/**
 * Updates the list from Python, unless Python has yet to see the last change.
 * @param {import("../loader.js").Component} component
 */
export default function render({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".bills")
  root.setStateValue = setStateValue
  if (root.awaitedId && root.awaitedId !== data.ack) return
  const hasPasted = root.pastes?.length > 0
  root.awaitedId = null
  root.pastes = []

  for (const name of ["months", "repeats"]) {
    root.querySelector(`#${name}`).replaceChildren(...data[name].map(text => new Option(text)))
  }
  showRows(root, data.rows)
  showProblemCount(root)
  showDateQuestion(root, data.ambiguousDate)
  showMessages(root.querySelector(".info"), data.remarks)
  root.querySelector(".add").onclick = () => emptyRow(root).querySelector("input").focus()
  if (hasPasted) emptyRow(root).scrollIntoView({ block: "nearest" })
}
