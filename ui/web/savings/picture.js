// Shows the picture that Python draws. Streamlit's own HTML element would strip the SVG.

/** @param {import("../loader.js").Component} component */
export default function ({ data, parentElement }) {
  const root = parentElement.querySelector(".deposits")
  if (root.html !== data.html) root.innerHTML = root.html = data.html
}
