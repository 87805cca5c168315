// Shows the picture of the deposits that Python draws. Streamlit's own HTML element would strip the SVG.

/**
 * Replaces the picture if Python has sent another.
 * @param {import("../loader.js").Component} component
 */
export default function render({ data, parentElement }) {
  const root = parentElement.querySelector(".deposits")
  if (root.shownHtml === data.html) return
  root.shownHtml = data.html
  root.innerHTML = data.html
}
