// What a kind of map must offer to be painted on. Places are [x, y] in the map's own units, with y downwards.

/**
 * @typedef {[number, number]} Place
 * @typedef {{scale: number, room: number, time: number}} Lane Pixels a unit of cost, its height, and the race's time.
 * @typedef {"start" | "goal"} Pin
 *
 * @typedef {object} Tool A button of the palette.
 * @property {string} id
 * @property {string} text
 * @property {string} label for screen readers and the tooltip
 * @property {number[]} colour red, green and blue
 * @property {string} [key] that picks it
 *
 * @typedef {object} Stroke
 * @property {string} tool its id
 * @property {number} brush one of the surface's `brushes`
 * @property {import("./viewport.js").Viewport} view
 *
 * @typedef {object} Surface Methods that edit return whether anything changed.
 * @property {(state: any, ground: any, settings: any) => void} load takes a scenario from Python
 * @property {(settings: any) => void} [configure] takes the settings of every later drawing
 * @property {() => any} state the whole of what can be edited, as `load` takes it
 * @property {{left: number, top: number, width: number, height: number}} bounds
 * @property {?Surface["bounds"]} [focus] the part that a new map opens on
 * @property {{fitted: number, zoomed: number}} scales the most pixels a unit, unzoomed and zoomed
 * @property {boolean} [fills] whether it takes the whole stage, whatever its shape
 * @property {string} hint before the palette
 * @property {string} label of the canvas, for screen readers
 * @property {Tool[]} tools
 * @property {string} firstTool which may be "pan"
 * @property {{size: number, text: string}[]} brushes
 * @property {(pin: Pin) => Place} pin
 * @property {(pin: Pin, place: Place) => boolean} movePin
 * @property {(from: Place, to: Place, stroke: Stroke) => boolean} paint
 * @property {() => boolean} clear
 * @property {(level: number) => string} [addTool] offers a field for another level, and gives its tool's id
 * @property {boolean} [locked] offers the lock, which sets this
 * @property {(view: Stroke["view"]) => number} stride how many units an arrow key moves
 * @property {(view: Stroke["view"]) => number} unit the pixels of a step, by which routes and pins are sized
 * @property {(place: Place, view: Stroke["view"]) => string} describe spoken as the cursor moves
 * @property {(canvas: HTMLCanvasElement, view: Stroke["view"]) => void} drawGround after each edit or move
 * @property {(pen: CanvasRenderingContext2D, place: Place | null, stroke: Stroke) => void} drawOver above the routes
 * @property {(level: number) => number[]} shade of a step in the race
 * @property {(pen: CanvasRenderingContext2D, route: import("./race.js").Route, lane: Lane) => void} [drawLane]
 *   in place of a block a step
 * @property {(cost: number, route: import("./race.js").Route) => string} clock
 */

export {}
