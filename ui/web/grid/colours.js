/**
 * The colour of a cell: the palette's levels are spread evenly along the ramp, as in colours.py.
 * @param {number[]} levels
 * @param {{ramp: number[][], wall: number[]}} colours
 * @returns {(value: number) => number[]} red, green and blue
 */
export function shader(levels, { ramp, wall }) {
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
