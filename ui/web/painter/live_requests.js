// Asks the server for the routes in the middle of a stroke. ui/painting/live_endpoint.py is the other side.

const RETRY = 300 // milliseconds
const PATIENCE = 5000

/**
 * @typedef {object} LiveAnswer
 * @property {number} revision of the map that it is for
 * @property {import("./race.js").Route[]} routes
 * @property {string} html the sentence and the chart
 */

/** One request is in flight at a time, and the next is always about the newest map. */
export class Live {
  /**
   * @param {import("./map_state.js").Board} board
   * @param {(answer: LiveAnswer) => void} onAnswer
   */
  constructor(board, onAnswer) {
    Object.assign(this, { board, onAnswer, asked: board.revision, busy: false })
  }

  /** @param {{url: string, token: string} | null} desk null where the server gives no live answers */
  async follow(desk) {
    this.desk = desk
    if (this.busy) return
    this.busy = true
    await null // the other changes of this event come first
    while (this.desk && this.asked !== this.board.revision) {
      const pause = await this.ask()
      if (pause) await new Promise(resume => setTimeout(resume, pause))
    }
    this.busy = false
  }

  async ask() {
    const { epoch, revision } = this.board, { url, token } = this.desk
    this.asked = revision
    try {
      const response = await fetch(url, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify({ token, epoch, state: this.board.text() }),
        signal: AbortSignal.timeout(PATIENCE),
      })
      if (!response.ok) return RETRY
      const { pause, ...answer } = await response.json()
      if (answer.html && epoch === this.board.epoch) this.onAnswer({ ...answer, revision })
      return pause
    } catch {
      return RETRY // the routes look out of date until the stroke ends
    }
  }
}
