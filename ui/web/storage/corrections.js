// Keeps the Open dialog's corrections in the browser's storage. ui/opening/remembered.py is the other side.

import { readEntries, write } from "./storage.js"

const PREFIX = "evenplan.corrections." // followed by the digest of a table's headings

let appliedToken = "" // so that changes which Python sends again do not undo another tab's later ones

/**
 * Stores Python's changes. Reports what is stored if there were any, or if Python's copy is out of date.
 * @param {import("../loader.js").Component} component
 */
export default function render({ data, setTriggerValue }) {
  const changes = Object.entries(data.changes)
  if (data.token !== appliedToken) {
    for (const [headings, entry] of changes) write("localStorage", PREFIX + headings, entry)
    appliedToken = data.token
  }
  const entries = Object.entries(readEntries(PREFIX)).sort(([a], [b]) => a.localeCompare(b))
  const stored = JSON.stringify(Object.fromEntries(entries))
  if (changes.length || stored !== data.stored) setTriggerValue("report", { stored, token: data.token })
}
