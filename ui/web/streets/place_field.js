// A field for the start or the goal. It sends Python (ui/streets/place_field.py) what is typed, lists the
// matches that come back, and sends the one that is picked.

import { expectSearchResult } from "./trip_framing.js"

const TYPING_PAUSE_MS = 60

/** The field and its list. */
class PlaceField {
  /**
   * Connects the listeners. Nothing is drawn before `update`.
   * @param {HTMLElement} root
   */
  constructor(root) {
    this.root = root
    this.input = root.querySelector("input")
    this.list = root.querySelector("ul")
    this.data = null // the newest from Python
    this.setStateValue = null
    this.active = 0 // the match that Enter picks
    this.isOpen = false
    this.awaitedPick = null // the last one sent, until Python has answered it
    this.error = "" // why the last pick was refused
    this.typingTimer = null

    this.input.oninput = () => this.handleTyping()
    this.input.onkeydown = event => this.handleKey(event)
    this.input.onfocus = () => this.setOpen(true)
    // A click in the list must not take the focus from the field.
    this.list.onmousedown = event => event.preventDefault()
  }

  /** The text in the field. */
  get typed() {
    return this.input.value.trim()
  }

  /** Takes the matches, and the outcome of a pick. Text that is refused stays in the field. */
  update({ data, setStateValue }) {
    const hasNewMatches = JSON.stringify(data.matches) !== JSON.stringify(this.data?.matches)
    this.data = data
    this.setStateValue = setStateValue
    if (this.awaitedPick && data.outcome?.id === this.awaitedPick.id) {
      this.error = data.outcome.error
      if (this.error) expectSearchResult(false)
      else if (this.typed === this.awaitedPick.text) this.input.value = ""
      this.awaitedPick = null
    }
    this.root.querySelector("label").textContent = data.label
    this.input.placeholder = data.hint
    if (hasNewMatches) {
      this.active = 0
      this.list.replaceChildren(...data.matches.map((match, index) => this.createOption(match, index)))
      this.list.scrollTop = 0
    }
    this.draw()
  }

  /** Asks for the matches once the typing pauses. */
  handleTyping() {
    this.error = ""
    this.active = 0
    this.setOpen(true)
    clearTimeout(this.typingTimer)
    this.typingTimer = setTimeout(() => this.setStateValue("typed", this.typed), TYPING_PAUSE_MS)
  }

  /** The arrows move through the list, and Enter picks. Tab and Escape are left to the menu. */
  handleKey(event) {
    const isListShown = !this.list.hidden
    if (event.key === "Tab" || event.key === "Escape") return
    event.stopPropagation() // outside this component, nothing can tell that the key is meant for a field
    if (event.isComposing) return
    if (event.key === "Enter" && this.typed) {
      // Unless the user has chosen from it, the list may be for older text, and then the best match is meant.
      if (isListShown && this.active > 0) this.pick(this.data.typed, this.active)
      else this.pick(this.typed, 0)
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault()
      const count = this.data.matches.length
      if (isListShown) this.active = (this.active + (event.key === "ArrowDown" ? 1 : count - 1)) % count
      this.setOpen(true)
      this.list.children[this.active]?.scrollIntoView({ block: "nearest" })
    }
  }

  /** Asks Python to move the end to one of the matches for a text. */
  pick(typed, choice) {
    const id = `${Date.now()}-${Math.random()}`
    clearTimeout(this.typingTimer)
    this.awaitedPick = { id, text: this.typed }
    expectSearchResult(true)
    this.setStateValue("pick", { id, typed, choice })
    this.setOpen(false)
    if (matchMedia("(pointer: coarse)").matches) this.input.blur() // a phone's keyboard would hide the map
  }

  /** Builds a line of the list. Names come from users' files, so they are only ever set as text. */
  createOption({ name, details }, index) {
    const option = Object.assign(document.createElement("li"), { id: `match-${index}`, role: "option" })
    option.append(
      Object.assign(document.createElement("b"), { textContent: name }),
      Object.assign(document.createElement("span"), { textContent: ` · ${details.join(" · ")}` }),
    )
    option.onclick = () => this.pick(this.data.typed, index)
    return option
  }

  /** Opens or closes the list. */
  setOpen(isOpen) {
    this.isOpen = isOpen
    this.draw()
  }

  /** Shows the list with its active match, and the line under it. */
  draw() {
    const { input, list, data } = this
    // Matches for the text before the last keys stay, so that the list does not flicker.
    const { typed } = this
    const isAboutText = typed && data.typed && (typed.startsWith(data.typed) || data.typed.startsWith(typed))
    const isShown = Boolean(this.isOpen && isAboutText)
    list.hidden = !isShown || !data.matches.length
    input.ariaExpanded = !list.hidden
    input.setAttribute("aria-activedescendant", list.hidden ? "" : `match-${this.active}`)
    for (const [index, option] of [...list.children].entries()) option.ariaSelected = index === this.active
    const status = this.root.querySelector("[role=status]")
    status.textContent = this.error || (isShown ? data.remark : "")
    status.classList.toggle("refused", Boolean(this.error))
  }
}

/**
 * The script of the field's component.
 * @param {import("../loader.js").Component} component
 */
export default function render(component) {
  const root = component.parentElement.querySelector(".place-field")
  root.field ??= new PlaceField(root)
  root.field.update(component)
}
