// What the editors of months and of bills share.

/** Fills a box with a paragraph for each message, or hides it if there is none. */
export function showMessages(box, messages) {
  box.hidden = !messages.length
  box.replaceChildren(...messages.map(textContent => Object.assign(document.createElement("p"), { textContent })))
}

/** Sets a field's text. A focused field stays selected, so that typing still replaces its text. */
export function setFieldText(field, text) {
  if (field.value === text) return
  field.value = text
  if (field.matches(":focus")) field.select()
}
