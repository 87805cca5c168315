// Streamlit runs a component's script from a blob, where relative imports lead nowhere.
// So this is every component's script, and it imports the real one from the server.

/**
 * @typedef {object} Component What Streamlit passes to a script on every change of `data`.
 * @property {any} data what Python gave to `mount` in ui/components.py
 * @property {ShadowRoot} parentElement holds the component's HTML
 * @property {(name: string, value: any) => void} setStateValue sends Python a value that persists
 * @property {(name: string, value: any) => void} setTriggerValue sends Python a value for one rerun
 */

const newestByParent = new WeakMap()

/**
 * Imports the module at `data.script`, and calls its default export with the component.
 * @param {Component} component
 * @returns {Promise<(() => void) | undefined>} the script's clean-up function, if it has one
 */
export default async function loadAndRender(component) {
  newestByParent.set(component.parentElement, component)
  const { default: render } = await import(new URL(component.data.script, location.href))
  // Imports may finish in any order, and old data must not follow new.
  return render(newestByParent.get(component.parentElement))
}
