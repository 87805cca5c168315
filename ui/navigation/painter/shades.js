// The colour of a cell: the palette's levels are spread evenly along the ramp, as in colours.py.

function shader(levels, { ramp, wall }) {
  const known = new Map([[NaN, wall]])
  const mix = value => {
    const next = levels.findIndex(level => level >= value)
    const rank = next < 0 ? levels.length - 1
      : next && next - (levels[next] - value) / (levels[next] - levels[next - 1])
    const along = (rank / Math.max(1, levels.length - 1)) * (ramp.length - 1)
    const low = Math.min(Math.floor(along), ramp.length - 2)
    return ramp[low].map((part, i) => Math.round(part + (ramp[low + 1][i] - part) * (along - low)))
  }
  return value => known.get(value) ?? known.set(value, mix(value)).get(value)
}

const css = ([red, green, blue]) => `rgb(${red} ${green} ${blue})`
const inkOn = ([red, green, blue]) => (0.3 * red + 0.59 * green + 0.11 * blue > 128 ? "#1d2430" : "#ffffff")
const written = value => value.toLocaleString("en", { maximumFractionDigits: 3 })

// A context that draws in CSS pixels, sharp on any screen.
function blank(canvas) {
  const ratio = window.devicePixelRatio || 1
  const width = Math.round(canvas.clientWidth * ratio), height = Math.round(canvas.clientHeight * ratio)
  const pen = canvas.getContext("2d")
  if (pen.reset && canvas.width === width && canvas.height === height) pen.reset()
  else Object.assign(canvas, { width, height })
  pen.scale(ratio, ratio)
  return pen
}
