// Each tab keeps its own work in sessionStorage. A new tab starts from the last edit, in localStorage.

function read(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key))
  } catch {
    return null
  }
}

function write(area, key, value) {
  try {
    window[area].setItem(key, JSON.stringify(value))
  } catch {
    // Storage is full or switched off. The work lives on in the server's session.
  }
}

export default function ({ data, setStateValue }) {
  const key = `evenplan.${data.kind}`
  const stored = data.listening ? read(key) : null
  if (stored && stored.owner !== data.owner) {
    setStateValue("stored", stored.work)
    return
  }
  const entry = { owner: data.owner, work: data.work }
  write("sessionStorage", key, entry)
  if (data.edited) write("localStorage", key, entry)
}
