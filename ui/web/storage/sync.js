// Keeps a person's scenarios in the browser. ui/session/saved_scenarios.py is the other side.
// Each has a key of its own, so that two tabs never write over each other's list.

import { entries, read, write } from "./storage.js"

const AREAS = ["sessionStorage", "localStorage"] // this tab's, then the one that a new tab starts from
const keepers = new Map()

class Keeper {
  constructor(kind) {
    this.prefix = `evenplan.own.${kind}.`
    this.placeKey = `evenplan.place.${kind}`
    this.formerKey = `evenplan.${kind}` // format version 1
    this.serial = 0
    this.written = new Map()
    this.failed = new Set()
    this.clashed = new Set()
    addEventListener("storage", event => this.notice(event))
    addEventListener("focus", () => this.refresh())
  }

  notice({ key }) {
    if (!key?.startsWith(this.prefix)) return
    this.outdated = true
    clearTimeout(this.timer)
    this.timer = setTimeout(() => document.hasFocus() && this.refresh(), 500)
  }

  refresh() {
    if (!this.outdated || !this.root?.isConnected) return
    this.outdated = false
    this.tell({ entries: entries(this.prefix) })
  }

  update({ data, parentElement, setTriggerValue }) {
    this.root = parentElement
    this.tell = news => setTriggerValue("news", news)
    if (!this.greet(data)) return
    this.store(data)
    this.refresh()
  }

  // Nothing is written until a new session has heard what is here.
  greet({ heard, owner }) {
    if (this.owner === owner) return true
    if (!heard) {
      const found = {
        entries: entries(this.prefix),
        place: AREAS.map(area => read(area, this.placeKey)).find(Boolean),
        former: AREAS.map(area => read(area, this.formerKey)?.work).filter(Boolean),
      }
      if (found.place || found.former.length || Object.keys(found.entries).length) {
        this.tell(found)
        return false
      }
    }
    Object.assign(this, { owner, serial: 0 })
    this.failed.clear()
    return true
  }

  store({ orders, place, edited, migrated, confirm, full }) {
    const before = this.serial
    const due = orders.filter(order => order.serial > before || this.failed.has(order.id))
    for (const order of due.sort((a, b) => Boolean(a.entry) - Boolean(b.entry))) this.obey(order)
    for (const id of this.failed) if (!orders.some(order => order.id === id)) this.failed.delete(id)
    this.serial = Math.max(before, ...orders.map(order => order.serial))

    for (const area of edited ? AREAS : AREAS.slice(0, 1)) write(area, this.placeKey, place)
    if (migrated && !this.failed.size) for (const area of AREAS) write(area, this.formerKey, null)

    const clashed = orders.map(order => order.id).filter(id => this.clashed.has(id))
    const failed = [...this.failed].sort()
    const isSaved = orders.some(order => !this.failed.has(order.id))
    if (clashed.length) this.tell({ clashed, entries: entries(this.prefix) })
    else if (String(failed) !== String(full) || (confirm && isSaved)) this.tell({ saved: this.serial, failed })
  }

  obey({ id, entry, base }) {
    const stored = read("localStorage", this.prefix + id)
    this.failed.delete(id)
    this.clashed.delete(id)
    if (stored && ![base, entry?.rev, this.written.get(id)].includes(stored.rev)) this.clashed.add(id)
    else if (write("localStorage", this.prefix + id, entry)) this.written.set(id, entry?.rev)
    else this.failed.add(id)
  }
}

/** @param {import("../loader.js").Component} component */
export default function (component) {
  const { kind } = component.data
  if (!keepers.has(kind)) keepers.set(kind, new Keeper(kind))
  keepers.get(kind).update(component)
}
