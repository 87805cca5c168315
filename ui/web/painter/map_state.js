/**
 * The map being painted. The browser owns it: Python gets whole snapshots, and replaces it only by
 * starting a new epoch. That is what keeps quick strokes from being lost.
 */
export class Board {
  /** @param {import("./surface.js").Surface} surface */
  constructor(surface) {
    Object.assign(this, { surface, epoch: null, seq: 0, ack: 0, changing: false })
    this.revision = 0 // goes up with every change
  }

  /**
   * Takes what Python says, unless this is about a ground that has not come yet.
   * @param {{epoch: string, ack: number, state: ?string, ground: {key: string, text: ?string}, settings: any}} data
   * @returns {boolean} whether the map was replaced
   */
  hear({ epoch, ack, state, ground, settings }) {
    if (ground.key !== this.groundKey) {
      if (ground.text === null) return false
      Object.assign(this, { groundKey: ground.key, ground: JSON.parse(ground.text) })
    }
    const isNew = epoch !== this.epoch && state !== null
    if (isNew) {
      this.surface.load(JSON.parse(state), this.ground, settings)
      Object.assign(this, { epoch, seq: ack, changing: false, revision: this.revision + 1 })
    }
    if (epoch === this.epoch) Object.assign(this, { ack, seq: Math.max(ack, this.seq) })
    this.surface.configure?.(settings)
    return isNew
  }

  /**
   * The changes between two snapshots are one stroke.
   * @param {boolean} changed
   */
  note(changed) {
    if (!changed) return
    this.changing = true
    this.revision++
  }

  /** @returns {string} */
  text() { return JSON.stringify(this.surface.state()) }

  /** @returns {{epoch: string, seq: number, state: string}} */
  snapshot() {
    this.changing = false
    return { epoch: this.epoch, seq: ++this.seq, state: this.text() }
  }

  /** @returns {string | null} which snapshot is on screen; null in the middle of a stroke */
  get stamp() { return this.changing ? null : `${this.epoch}:${this.seq}` }
}
