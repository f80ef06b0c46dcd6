import { isTitle, type Layout, type Master, type Placeholder, takesText } from '../master'
import { areaOf, covered, holdsMatter, mainPlaces, type Size } from './areas'

// Which layout serves which need. Names repeat and are translated, so a name only settles a tie between like layouts.

type Traits = {
  layout: Layout
  title?: Placeholder
  /** How far down the slide the middle of the title is, from 0 to 1. */
  depth: number
  main: Placeholder[]
  /** Placeholders for strap lines and labels, which would stay empty. */
  spare: number
  /** The content area as a share of the slide. */
  room: number
}
/** A layout that cannot serve at all scores nothing. */
type Scorer = (traits: Traits) => number | false | undefined

const SECTION =
  /section|divider|chapter|abschnitt|kapitel|secci|seç|secç|sezion|sekcj|раздел|セクション|中表紙|[章节節]|구역/i
const COVER = /cover|title.?slide|titelfolie|portada|capa|表紙|封面|표지/i

const point = (holds: unknown, worth: number): number => (holds ? worth : 0)
const has = ({ placeholders }: Layout, type: string): boolean => placeholders.some((each) => each.type === type)
const isText = (each: Placeholder | undefined): boolean => each?.type === 'obj' || each?.type === 'body'

function traitsOf(layout: Layout, size: Size): Traits {
  const [title, main] = [layout.placeholders.find(isTitle), mainPlaces(layout, size)]
  return {
    layout,
    title,
    main,
    depth: title ? (title.box.y + title.box.h / 2) / size.height : 0,
    spare: layout.placeholders.filter(holdsMatter).length - main.length,
    room: areaOf(layout.contentArea) / (size.width * size.height),
  }
}

/** A title above the matter, and not that of a cover or a divider. */
const isHeaded = ({ layout, title, depth }: Traits): boolean =>
  Boolean(
    title &&
      depth < 0.36 &&
      title.box.y < layout.contentArea.y &&
      title.type !== 'ctrTitle' &&
      layout.type !== 'secHead' &&
      layout.type !== 'title',
  )

const plainness = ({ room, spare, main, layout }: Traits): number =>
  4 * room -
  0.3 * spare -
  point(
    main.some(({ box }) => covered(box, layout.contentArea) < 0.85),
    1,
  )

const content: Scorer = (traits) => {
  const { main, layout, title } = traits
  return (
    main.some(takesText) &&
    plainness(traits) +
      point(isHeaded(traits), 4) +
      point(title, 3) +
      point(main.length === 1 && isText(main[0]), 3) +
      point(main[0]?.levels[0].bullet, 0.5) +
      point(layout.type === 'obj' || layout.type === 'tx', 1)
  )
}

const twoContent: Scorer = (traits) => {
  const [one, other, third] = traits.main
  if (!one || !other || third || !isText(one) || !isText(other) || !isHeaded(traits)) return false
  const isPair =
    Math.abs(one.box.y - other.box.y) < one.box.h * 0.2 && Math.abs(one.box.w - other.box.w) < one.box.w * 0.35
  return isPair && plainness(traits) + point(traits.layout.type?.startsWith('two') && traits.spare === 0, 1)
}

const cover: Scorer = ({ layout, title, depth, main, spare }) =>
  title &&
  point(layout.type === 'title', 3) +
    point(title.type === 'ctrTitle', 3) +
    point(has(layout, 'subTitle'), 1.5) +
    point(depth > 0.25, 2) +
    point(layout.placeholders.some(takesText), 1) +
    point(COVER.test(layout.name), 1) -
    point(SECTION.test(layout.name) || layout.type === 'secHead', 1.5) -
    point(has(layout, 'pic'), 1.2) -
    0.5 * main.filter(({ type }) => type !== 'subTitle').length -
    0.1 * spare

const section: Scorer = ({ layout, title, depth, main, spare }) => {
  const isNamed = layout.type === 'secHead' || SECTION.test(layout.name)
  return (
    title &&
    (isNamed || (depth > 0.25 && main.length === 0)) &&
    point(layout.type === 'secHead', 3) +
      point(isNamed, 2) -
      point(title.type === 'ctrTitle', 0.5) -
      main.length -
      0.2 * Math.abs(spare - 1)
  )
}

const alone =
  (type: string): Scorer =>
  (traits) =>
    isHeaded(traits) &&
    traits.main.length === 1 &&
    traits.main[0]?.type === type &&
    traits.room > 0.35 &&
    plainness(traits)

/** `masters` names the master of each layout, and `favoured` the one that the template's own slides use most. */
export function chooseRoles(layouts: Layout[], size: Size, masters: string[], favoured?: string): Master['roles'] {
  const all = layouts.map((layout) => traitsOf(layout, size))
  function best(scorer: Scorer, master = favoured, loyalty = 1): number | undefined {
    const scored = all.flatMap((traits, at) => {
      const score = scorer(traits)
      const isVertical = traits.layout.placeholders.some(
        (each) => each.vertical && (isTitle(each) || holdsMatter(each)),
      )
      return typeof score === 'number' && !isVertical
        ? { at, score: score + point(masters[at] === master, loyalty) - at * 0.01 }
        : []
    })
    return scored.sort((a, b) => b.score - a.score)[0]?.at
  }
  const bare: Scorer = (traits) =>
    isHeaded(traits) &&
    traits.main.length === 0 &&
    traits.spare <= 2 &&
    plainness(traits) + point(traits.layout.type === 'titleOnly', 1)
  const [withBody, withoutBody] = [best(content), best(bare)]
  const bodied = all[withBody ?? -1]
  const usual = (bodied?.title ? withBody : (withoutBody ?? withBody)) ?? 0
  const room = all[usual]?.room ?? 0
  // Slides of one deck should look alike, so the rest keep to the master and the room of the usual layout.
  const akin = (scorer: Scorer, least = 0.75): number | undefined =>
    best((traits) => masters[all.indexOf(traits)] === masters[usual] && traits.room >= room * least && scorer(traits))
  const title = best(cover, masters[usual]) ?? usual
  const titleOnly = akin(bare, 0.85) ?? usual
  const figures = Object.entries({ chart: 'chart', table: 'tbl', image: 'pic' }).flatMap(([role, type]) => {
    const found = akin(alone(type))
    return found === undefined ? [] : [[role, found]]
  })
  return {
    title,
    section: best((traits) => traits.layout !== layouts[title] && section(traits), masters[usual]) ?? title,
    content: usual,
    two_content: akin(twoContent) ?? usual,
    title_only: titleOnly,
    blank:
      akin(
        ({ title, main, spare, layout }) => !title && main.length + spare === 0 && point(layout.type === 'blank', 1),
      ) ?? titleOnly,
    ...Object.fromEntries(figures),
  }
}
