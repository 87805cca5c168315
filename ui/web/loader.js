// Streamlit runs a component's script from a blob, where relative imports lead nowhere.
// So this is every component's script, and it imports the real one from the server.

/**
 * @typedef {object} Component What Streamlit hands over on every change of `data`.
 * @property {any} data
 * @property {ShadowRoot} parentElement
 * @property {(name: string, value: any) => void} setStateValue
 * @property {(name: string, value: any) => void} setTriggerValue
 */

const newest = new WeakMap()

/** @param {Component} component */
export default async function (component) {
  newest.set(component.parentElement, component)
  const { default: render } = await import(new URL(component.data.script, location.href))
  // Imports may finish in any order, and old data must not follow new.
  return render(newest.get(component.parentElement))
}
