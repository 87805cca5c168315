// Keeps a person's scenarios in the browser's storage. ui/session/browser_sync.py and
// saved_scenarios.py are the other side. Each scenario has a key of its own, so that two tabs never
// write over each other's list.

import { isIdle } from "../streamlit_internals.js"
import { read, readEntries, write } from "./storage.js"

const AREAS = ["sessionStorage", "localStorage"] // this tab's, then the one that a new tab starts from
const REFRESH_DELAY_MS = 500 // so that a burst of writes by another tab causes one rerun here
const RESEND_DELAY_MS = 1500 // after which an unanswered first message counts as lost

/**
 * @typedef {object} Order Python's request to write or delete one scenario.
 * @property {string} id
 * @property {number} serial rises with each order of a session
 * @property {import("./storage.js").Entry | null} entry null to delete it
 * @property {string | null} base the `rev` that Python believes to be stored
 */

/** Synchronises one kind of scenario between a Python session and the browser's storage. */
class StorageSync {
  /**
   * Starts to watch for other tabs' changes.
   * @param {string} kind of scenario, such as "navigation"
   */
  constructor(kind) {
    this.entryPrefix = `evenplan.own.${kind}.`
    this.placeKey = `evenplan.place.${kind}` // which scenario was open, and with which settings
    this.legacyKey = `evenplan.${kind}` // format version 1
    this.root = null
    this.sendNews = null
    this.owner = null // the token of the Python session that may write
    this.lastSerial = 0 // of the newest order that was carried out
    this.writtenRevs = new Map() // by id, the `rev` that this tab wrote last
    this.failedIds = new Set() // not written, because storage is full or switched off
    this.clashedIds = new Set() // not written, because another tab had changed them
    this.changedElsewhere = false // whether another tab has made changes that Python does not know
    this.refreshTimer = null
    this.resendTimer = null
    addEventListener("storage", event => this.onOtherTabWrite(event))
    addEventListener("focus", () => this.reportOtherTabs())
  }

  /**
   * Handles new data from Python.
   * @param {import("../loader.js").Component} component
   */
  update({ data, parentElement, setTriggerValue }) {
    this.root = parentElement
    this.sendNews = news => setTriggerValue("news", news)
    if (!this.handshake(data)) return
    this.applyOrders(data.orders)
    this.storePlace(data)
    this.reportResults(data)
    this.reportOtherTabs()
  }

  /**
   * Notes another tab's write. A tab in the background reports it only when it gets the focus.
   * @param {StorageEvent} event
   */
  onOtherTabWrite({ key }) {
    if (!key?.startsWith(this.entryPrefix)) return
    this.changedElsewhere = true
    clearTimeout(this.refreshTimer)
    this.refreshTimer = setTimeout(() => {
      if (document.hasFocus()) this.reportOtherTabs()
    }, REFRESH_DELAY_MS)
  }

  /** Sends Python the stored scenarios, if another tab has changed them. */
  reportOtherTabs() {
    if (!this.changedElsewhere || !this.root?.isConnected) return
    this.changedElsewhere = false
    this.sendNews({ entries: readEntries(this.entryPrefix) })
  }

  /**
   * Sends a new session what is stored. Nothing is written until it has received that.
   * @param {{heard: boolean, owner: string}} data whether the session has received it, and its token
   * @returns {boolean} whether the session may write
   */
  handshake({ heard, owner }) {
    clearTimeout(this.resendTimer)
    if (this.owner === owner) return true
    if (!heard) {
      const stored = {
        entries: readEntries(this.entryPrefix),
        place: AREAS.map(area => read(area, this.placeKey)).find(Boolean),
        former: AREAS.map(area => read(area, this.legacyKey)?.work).filter(Boolean),
      }
      if (stored.place || stored.former.length || Object.keys(stored.entries).length) {
        this.sendUntilHeard(stored)
        return false
      }
    }
    this.owner = owner
    this.lastSerial = 0
    this.failedIds.clear()
    return true
  }

  /**
   * Sends the first message, and again until the next handshake. Streamlit drops a message that meets a
   * page switch. It is only repeated while the page is idle, since a repeat would restart a running one.
   * @param {object} stored
   * @param {boolean} isDue whether to send it now
   */
  sendUntilHeard(stored, isDue = true) {
    if (isDue) this.sendNews(stored)
    this.resendTimer = setTimeout(() => {
      if (this.root.isConnected) this.sendUntilHeard(stored, isIdle())
    }, RESEND_DELAY_MS)
  }

  /**
   * Carries out the orders that are new, and retries those that failed.
   * @param {Order[]} orders all that Python has no confirmation of
   */
  applyOrders(orders) {
    const due = orders.filter(order => order.serial > this.lastSerial || this.failedIds.has(order.id))
    const deletions = due.filter(order => !order.entry)
    const writes = due.filter(order => order.entry)
    // Deletions go first, because they make room.
    for (const order of [...deletions, ...writes]) this.applyOrder(order)
    for (const id of this.failedIds) {
      if (!orders.some(order => order.id === id)) this.failedIds.delete(id)
    }
    this.lastSerial = Math.max(this.lastSerial, ...orders.map(order => order.serial))
  }

  /**
   * Writes or deletes one scenario, unless what is stored is another tab's version.
   * @param {Order} order
   */
  applyOrder({ id, entry, base }) {
    const key = this.entryPrefix + id
    const stored = read("localStorage", key)
    const ownRevs = [base, entry?.rev, this.writtenRevs.get(id)]
    this.failedIds.delete(id)
    this.clashedIds.delete(id)
    if (stored && !ownRevs.includes(stored.rev)) this.clashedIds.add(id)
    else if (write("localStorage", key, entry)) this.writtenRevs.set(id, entry?.rev)
    else this.failedIds.add(id)
  }

  /**
   * Stores which scenario is open: for this tab always, and for new tabs once the person has edited.
   * Removes work in format version 1 once its copy in the list is safely stored.
   * @param {{place: object, edited: boolean, migrated: boolean}} data
   */
  storePlace({ place, edited, migrated }) {
    write("sessionStorage", this.placeKey, place)
    if (edited) write("localStorage", this.placeKey, place)
    if (migrated && !this.failedIds.size) {
      for (const area of AREAS) write(area, this.legacyKey, null)
    }
  }

  /**
   * Reports clashes and changed failures to Python. A report costs a rerun, so success is reported
   * only when Python asks for it.
   * @param {{orders: Order[], confirm: boolean, full: string[]}} data `full` has the failures that Python knows
   */
  reportResults({ orders, confirm, full }) {
    const clashed = orders.map(order => order.id).filter(id => this.clashedIds.has(id))
    if (clashed.length) {
      this.sendNews({ clashed, entries: readEntries(this.entryPrefix) })
      return
    }
    const failed = [...this.failedIds].sort()
    const failuresChanged = String(failed) !== String(full)
    const anySaved = orders.some(order => !this.failedIds.has(order.id))
    if (failuresChanged || (confirm && anySaved)) this.sendNews({ saved: this.lastSerial, failed })
  }
}

const syncByKind = new Map() // outlives the components, which a page switch removes

/**
 * Passes Python's data to the synchroniser of its kind of scenario.
 * @param {import("../loader.js").Component} component
 */
export default function render(component) {
  const { kind } = component.data
  if (!syncByKind.has(kind)) syncByKind.set(kind, new StorageSync(kind))
  syncByKind.get(kind).update(component)
}
