import { type Problem, ProblemError } from '../../../shared/problem'
import { type Deck, Slide } from '../../../shared/slides'
import { listed } from '../../../shared/wording'
import { keyOf } from '../../text/hash'
import type { Assets } from '../assets'
import { isTitle, type Layout, levelOf } from '../master'
import { Recent } from '../recent'
import type { Element, LaidOutDeck, Scene } from '../scene'
import type { Style } from '../style/style'
import { continued, FLOOR, inSlot, slotText } from './frame'
import { placeElement } from './free-element'
import { linesOf, richText } from './free-text'
import { cleanText, withoutMarkdown } from './inline'
import { chosenLayout } from './layout-choice'
import { placePicture } from './picture'
import { refit } from './refit'
import { has, MATTER, type Matter, type SlideType } from './slide-type'
import { type DeckFacts, Stage } from './stage'

const TYPES = new Map(
  Object.values(import.meta.glob<SlideType>('./types/*.ts', { eager: true, import: 'slideType' })).flatMap((type) =>
    type.names.map((name) => [name, type] as const),
  ),
)
export const SLIDE_TYPE_NAMES: string[] = [...TYPES.keys()]
const SHOWN_BY: Partial<Record<Matter, string>> = {
  value: 'hero_number',
  quote: 'quote',
  columns: 'comparison',
  events: 'timeline',
  metrics: 'metrics',
  blocks: 'outline',
}
const EMPTY = Slide.parse({})

type Page = Pick<Scene, 'layout' | 'background' | 'elements'> & { stage: Stage }
type Laid = { pages: Page[]; warnings: Problem[]; pictures: Map<string, string> }
type Setting = { facts: DeckFacts; style: Style; assets: Pick<Assets, 'picture'>; warn(problem: Problem): void }

/** The slide's own type, unless that would show none of what it holds. */
function typeOf(slide: Slide): SlideType {
  const named = TYPES.get(slide.type)
  const held = MATTER.filter((field) => has(slide, field))
  const showsSome = (type?: SlideType): boolean =>
    Boolean(
      type
        ?.shows(slide)
        .some(
          (field) =>
            held.includes(field) && (field !== 'metrics' || held.length > 1 || !type.names.includes('content')),
        ),
    )
  if (named && (held.length === 0 || named.shows(slide).length === 0 || showsSome(named))) return named
  return [...held.map((field) => TYPES.get(SHOWN_BY[field] ?? 'content')), TYPES.get('content')].find(
    (type) => held.length === 0 || showsSome(type),
  ) as SlideType
}

function layoutsFor(slide: Slide, type: SlideType, { style: { master }, warn }: Setting): Layout[] {
  const wanted = slide.layout ?? (master.aliases?.[slide.type] === undefined ? undefined : slide.type)
  if (wanted === undefined) return type.layouts(slide).flatMap((role) => master.layouts[master.roles[role] ?? -1] ?? [])
  const layout = chosenLayout(master, wanted, warn)
  if (layout) return [layout]
  throw new ProblemError({
    code: 'input.layout',
    cause: `There is no layout "${wanted}".`,
    next: `Choose ${listed(
      master.layouts.map(({ name }, at) => `${at} (${name})`),
      'or',
    )}.`,
  })
}

function filledPlaceholders(stage: Stage): Element[] {
  return Object.entries(stage.slide.placeholders).flatMap(([idx, content]) => {
    const { placeholders, contentArea, name } = stage.layout
    const slot = placeholders.find((each) => each.idx === Number(idx))
    if (!slot)
      stage.warn({
        code: 'deck.placeholder',
        cause: `The layout "${name}" has no placeholder ${idx}, so its text is in a plain box.`,
        next: `It has ${listed(placeholders.map((each) => `${each.idx} (${each.name})`)) || 'none'}.`,
      })
    const base = (level: number): ReturnType<typeof levelOf> | { size: number } =>
      slot ? levelOf(slot, level) : { size: stage.style.sizes.body }
    const paragraphs = typeof content === 'string' ? linesOf(stage, content, base) : richText(stage, content, base)
    if (paragraphs.length === 0) return []
    const role = slot && isTitle(slot) ? 'title' : slot?.type === 'subTitle' ? 'subtitle' : 'body'
    return [
      {
        ...(slot
          ? inSlot(stage, slot, paragraphs, role, role === 'title' ? FLOOR.title : 12)
          : stage.text(paragraphs, contentArea, 'body')),
        field: `placeholders.${idx}`,
      },
    ]
  })
}

function pagesOf(slide: Slide, setting: Setting): Page[] {
  const { facts, style, assets, warn } = setting
  const type = typeOf(slide)
  let pages: Page[] = []
  for (const layout of layoutsFor(slide, type, setting)) {
    const stage = new Stage(slide, facts, style, layout, assets, warn)
    const { fill, image } = slide.background ?? {}
    const whole = { x: 0, y: 0, w: style.master.width, h: style.master.height }
    const backdrop: Element[] = image
      ? [
          {
            ...placePicture(stage, { path: image, field: 'background.image', fit: 'cover' }, whole),
            role: 'decoration',
            decorative: true,
          },
        ]
      : []
    pages = type.layOut(stage).map((elements, at) => ({
      stage,
      layout,
      background: stage.fill(fill),
      elements: [
        ...backdrop,
        ...elements,
        ...(at > 0
          ? []
          : [
              ...filledPlaceholders(stage),
              ...refit(
                stage,
                slide.elements.map((element, index) => placeElement(element, stage, `elements[${index}]`)),
                elements,
              ),
            ]),
      ],
    }))
    if (pages.length === 1) break
  }
  const left = MATTER.filter((field) => has(slide, field) && !type.shows(slide).includes(field))
  if (left.length === 0) return pages
  const { title, caption, label, attribution, alt, background } = slide
  const rest = {
    ...EMPTY,
    ...Object.fromEntries(left.map((field) => [field, slide[field]])),
    title: title.endsWith(continued('.').slice(1)) ? title : continued(title),
    caption,
    label,
    attribution,
    alt,
    background,
  }
  return [...pages, ...pagesOf(rest, setting)]
}

function badgeOf({ stage, layout }: Page, number: number, type: string): Element[] {
  const isNumbered = stage.slide.slide_number ?? type !== 'title'
  const slot = !isNumbered ? undefined : layout.placeholders.find((each) => each.type === 'sldNum')
  if (!slot || stage.style.badge === 'none') return []
  const text = [slotText(stage, slot, String(number), { colour: slot.levels[0].colour })]
  const { geometry, fill, inset, anchor, name } = slot
  return [
    stage.text(text, slot.box, 'footer', {
      geometry,
      fill,
      inset,
      anchor,
      name,
      wrap: false,
      floor: slot.levels[0].size,
      placeholder: slot,
    }),
  ]
}

/** The line that a template has every slide repeat, unless the slide fills that placeholder itself. */
function footerOf({ stage, layout, elements }: Page, type: string): Element[] {
  const slot = layout.placeholders.find((each) => each.type === 'ftr')
  if (!slot?.text || type === 'title' || elements.some(({ placeholder }) => placeholder?.type === 'ftr')) return []
  return [inSlot(stage, slot, [stage.paragraph([{ text: cleanText(slot.text) }], slot.levels[0])], 'footer', 6)]
}

/** Dividers make the contents. Without any, the slides' `section` names do, and failing those their titles. */
function sectionsOf({ slides }: Deck): DeckFacts['sections'] {
  const dividers = slides.filter(({ type }) => type === 'section').map(({ title, subtitle }) => ({ title, subtitle }))
  const named = [...new Set(slides.flatMap(({ section }) => section ?? []))]
  const titles = slides
    .filter(({ type, title, appendix }) => title && !appendix && type !== 'title' && type !== 'toc')
    .map(({ title }) => title)
  return dividers.length > 0 ? dividers : (named.length > 0 ? named : titles).map((title) => ({ title }))
}

const laid = new Recent<Laid>(600)

function layOutSlide(slide: Slide, key: string, facts: DeckFacts, style: Style, assets: Assets): Laid {
  const stateOf = (path: string): string => {
    const picture = assets.picture(path)
    return 'cause' in picture ? picture.cause : picture.key
  }
  const make = (): Laid => {
    const [warnings, pictures] = [new Map<string, Problem>(), new Map<string, string>()]
    const picture: Assets['picture'] = (path) => {
      pictures.set(path, stateOf(path))
      return assets.picture(path)
    }
    const pages = pagesOf(slide, {
      facts,
      style,
      assets: { picture },
      warn: (problem) => warnings.set(problem.cause, problem),
    })
    return { pages, pictures, warnings: [...warnings.values()] }
  }
  return laid.get(key, make, ({ pictures }) => [...pictures].every(([path, state]) => stateOf(path) === state))
}

/** The one layout pass. Every painter draws its result, so the preview is the export. A slide that has not changed is not laid out again. */
export function layOut(deck: Deck, style: Style, assets: Assets): LaidOutDeck {
  const sections = sectionsOf(deck)
  const cover = {
    title: deck.title,
    subtitle: deck.subtitle,
    byline: [deck.author, deck.date].filter(Boolean).join(' / '),
  }
  const result: LaidOutDeck = { deck, style, scenes: [], warnings: [] }
  let sectionNumber = 0
  deck.slides.forEach((given, sourceIndex) => {
    const { type } = given
    if (type === 'section') sectionNumber++
    const slide = type === 'toc' && !given.title ? { ...given, title: 'Contents' } : given
    const facts = {
      title: '',
      byline: '',
      sections: [],
      sectionNumber: 0,
      ...(type === 'title' && cover),
      ...((type === 'toc' || type === 'section') && { sections, sectionNumber }),
    }
    const key = keyOf(style.key, assets.folder, facts, { ...slide, notes: '' })
    const onSlide = (problem: Problem): Problem => ({ ...problem, cause: `Slide ${sourceIndex + 1}: ${problem.cause}` })
    try {
      const { pages, warnings, pictures } = layOutSlide(slide, key, facts, style, assets)
      result.warnings.push(...warnings.map(onSlide))
      const title = withoutMarkdown(slide.title || facts.title)
      pages.forEach((page, part) => {
        const number = result.scenes.length + 1
        const { layout, background } = page
        result.scenes.push({
          number,
          sourceIndex,
          part,
          type,
          layout,
          background,
          hidden: slide.hidden,
          title: part > 0 ? continued(title) : title,
          notes: part > 0 ? '' : cleanText(slide.notes).trim(),
          elements: [
            ...page.elements,
            ...(type === 'full_bleed' || !style.madeFor ? [] : footerOf(page, type)),
            ...badgeOf(page, number, part > 0 ? '' : type),
          ],
          key: `${(pictures.size > 0 ? keyOf(key, [...pictures]) : key).slice(0, 14)}-${part}-${number}`,
        })
      })
    } catch (error) {
      throw error instanceof ProblemError ? new SlideError(sourceIndex, error.problem) : error
    }
  })
  return result
}

/** A slide that cannot be laid out at all. */
export class SlideError extends ProblemError {
  constructor(
    readonly sourceIndex: number,
    problem: Problem,
  ) {
    super(problem)
  }
}
