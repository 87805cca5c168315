// Fits the map to the trip after a search. No other change of the trip does that.

const MARGIN = 0.15 // around the trip, as a share of its size, which leaves room for the pins and the legend
const MIN_MARGIN = 60 // in the map's units, so that a short trip is shown with its surroundings

let isExpected = false // whether the next map from Python is the result of a search
let lastEpoch = null
let awaitsRoutes = false // whether the map on screen is such a result, and its routes are still to come

/**
 * Says that a place has been picked, or, with false, that Python has refused it.
 * @param {boolean} expected
 */
export function expectSearchResult(expected) {
  isExpected = expected
}

/**
 * Adds the fitting to the script of a painter's component.
 * @param {(component: import("../loader.js").Component) => void} renderPainter
 * @returns {(component: import("../loader.js").Component) => void}
 */
export function fittingAfterSearch(renderPainter) {
  return component => {
    renderPainter(component)
    if (!component.data.still) fitIfSearched(component.parentElement.querySelector(".painter").painter)
  }
}

/** Fits the view when a search's result arrives, and again if its routes come later. */
function fitIfSearched(painter) {
  const { mapState, surface, data } = painter
  const isNewMap = mapState.epoch !== lastEpoch
  if (isNewMap) {
    lastEpoch = mapState.epoch
    awaitsRoutes = isExpected
    isExpected = false
  }
  // Once the user paints or drags, the view must stay under their hand.
  if (mapState.seq > 0 || mapState.hasUnsentEdits) awaitsRoutes = false
  if (!awaitsRoutes || !(isNewMap || data.final)) return
  awaitsRoutes = !data.final
  surface.focus = boxAround([surface.pin("start"), surface.pin("goal"), ...data.routes.flatMap(route => route.places)])
  painter.isFramed = false
  painter.redrawAll()
}

/** Returns the box around some places, with a margin. */
function boxAround(places) {
  const [[left, width], [top, height]] = [0, 1].map(axis => {
    const low = places.reduce((least, place) => Math.min(least, place[axis]), Infinity)
    const high = places.reduce((most, place) => Math.max(most, place[axis]), -Infinity)
    const margin = Math.max(MIN_MARGIN, MARGIN * (high - low))
    return [low - margin, high - low + 2 * margin]
  })
  return { left, top, width, height }
}
