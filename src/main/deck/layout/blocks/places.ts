import type { Block } from '../../../../shared/slide-blocks'
import { columnsOf, inset, rowsOf } from '../../geometry/boxes'
import { levelOf, type Placeholder, takesText } from '../../master'
import type { Box } from '../../scene'
import type { Stage } from '../stage'

// Which of a layout's placeholders each block goes into. Names are translated and repeat, so type and shape decide.

/** Without `slot`, a plain box. `header` is the strip above one of several columns. */
export type Place = { box: Box; slot?: Placeholder; header?: Placeholder }
/** One figure, or any number of texts. */
export type Placed = Place & { blocks: Block[] }

const FIGURE_TYPES = ['chart', 'tbl', 'pic', 'clipArt', 'dgm', 'media']
const MOST_LINES_OF_A_STRIP = 3.6
const LEAST_INCHES = 0.5
const GUTTER = 0.4

export const isText = ({ text }: Block): boolean => text !== undefined
const areaOf = ({ box }: { box: Box }): number => box.w * box.h

function typesFor(block: Block): string[] {
  if (isText(block)) return ['body']
  return block.chart ? ['chart'] : block.table ? ['tbl'] : block.image === undefined ? ['dgm'] : ['pic', 'clipArt']
}

function inReadingOrder({ box: a }: { box: Box }, { box: b }: { box: Box }): number {
  return Math.abs(a.y - b.y) < Math.min(a.h, b.h) / 2 ? a.x - b.x : a.y - b.y
}

/** `strips` hold a line or two, such as a key message; `places` hold a list or a figure. */
export function placesOf({ layout, slide, style }: Stage): { places: Place[]; strips: Placeholder[] } {
  const open = layout.placeholders
    .filter(
      (each) => (takesText(each) || FIGURE_TYPES.includes(each.type)) && !Object.hasOwn(slide.placeholders, each.idx),
    )
    .sort(inReadingOrder)
  const isStrip = (each: Placeholder): boolean =>
    each.type === 'subTitle' ||
    (takesText(each) &&
      each.box.h <
        Math.min(
          style.master.height / 4,
          Math.max(style.master.height / 7, (MOST_LINES_OF_A_STRIP * levelOf(each, 0).size) / 60),
        ))
  // A picture placeholder the size of a stamp is for a logo.
  const large = open.filter((each) => !isStrip(each) && areaOf(each) > (style.master.width * style.master.height) / 40)
  const strips = open.filter(isStrip)
  const places = large.map((slot) => {
    const { x, y, w } = slot.box
    const header = strips.find(
      ({ box }) =>
        large.length > 1 && Math.abs(box.x - x) < 0.3 && Math.abs(box.w - w) < 0.5 && Math.abs(y - box.y - box.h) < 0.5,
    )
    return { box: slot.box, slot, header }
  })
  return { places, strips: strips.filter((strip) => !places.some(({ header }) => header === strip)) }
}

/** A wide diagram would be too small in a column, so what shares its place goes above or under it. */
function halves(box: Box, [first, second]: Block[][]): Box[] {
  const isWide = [first, second]
    .flat()
    .some((block) => /^\s*(?:flowchart|graph)\s+(?:LR|RL)/im.test(block?.mermaid ?? ''))
  if (isWide || box.w < box.h) return rowsOf(box, 2, GUTTER / 2)
  const [left = false, right = false] = [first, second].map((blocks) => blocks?.some(isText))
  if (!left && !right) return columnsOf(box, 2, GUTTER)
  const w = (box.w - GUTTER) * (left ? 0.38 : 0.62)
  return [{ ...box, w }, inset(box, { left: w + GUTTER })]
}

/** Fills one slide. `rest` had no room on it. */
export function assign(
  blocks: Block[],
  given: Place[],
  area: Box,
): { placed: Placed[]; spare: Place[]; rest: Block[] } {
  // A long title or a subtitle may have taken all of a placeholder's room.
  const usable = given.filter(({ box }) => Math.min(box.w, box.h) >= LEAST_INCHES)
  const spare: Place[] = usable.length > 0 ? usable : [{ box: area }]
  const texts = blocks.filter(isText)
  const forTexts = Math.max(1, spare.length - (blocks.length - texts.length))
  // Lists that have no place each follow one another in the last.
  const joined = texts.slice(forTexts - 1)
  let waiting = blocks.flatMap((block) => (block === joined[0] ? [joined] : joined.includes(block) ? [] : [[block]]))
  const order = [...waiting]
  const placed: Placed[] = []
  function give(suits: (block: Block, type: string | undefined) => boolean, isLargestFirst = false): void {
    waiting = waiting.filter((group) => {
      const choices = spare.filter(({ slot }) => group[0] && suits(group[0], slot?.type))
      const largest = Math.max(...choices.map(areaOf))
      const place = choices.find((each) => isLargestFirst && areaOf(each) > largest * 0.6) ?? choices[0]
      if (place) placed.push({ ...spare.splice(spare.indexOf(place), 1)[0], box: place.box, blocks: group })
      return !place
    })
  }
  const isOnlyText = texts.length === blocks.length
  give((block, type = '') => !(isOnlyText && isText(block)) && typesFor(block).includes(type), true)
  give((_, type) => type === 'obj' || (isOnlyText && type === 'body'), waiting.length === 1)
  give(() => true, true)
  const [only] = placed
  const [next, ...rest] = waiting
  if (!only || !next || placed.length > 1) return { placed, spare, rest: waiting.flat() }
  const pair = order.filter((group) => group === only.blocks || group === next)
  const boxes = halves(only.box, pair)
  // A placeholder holds one thing, and running text has the better claim to one that takes text.
  const owner = (only.slot && takesText(only.slot) && pair.find((group) => group.some(isText))) || only.blocks
  return {
    placed: pair.map((group, at) => ({
      box: boxes[at] ?? only.box,
      blocks: group,
      slot: group === owner ? only.slot : undefined,
    })),
    spare,
    rest: rest.flat(),
  }
}
