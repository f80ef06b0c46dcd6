import { join } from 'node:path'
import { DECK_TYPE_NAMES, DECK_TYPES, type DeckType, findDeckType } from '../../../shared/deck-types'
import { ProblemError } from '../../../shared/problem'
import { listed } from '../../../shared/wording'
import { sectionsOf } from '../../text/markdown'
import { figuresOf } from '../../text/numbers'
import { readText } from '../../workspace/files'
import { audienceOf } from './audience'
import { type CompanyFile, normsFor } from './company'
import type { Asked } from './files'
import type { Brief } from './slide'
import { NOTES_CONSTRAINTS } from './spec'

export const DEFAULT_BUDGET = 5
const TYPES = `Choose one of ${listed(DECK_TYPE_NAMES, 'or')}.`

export function deckTypeNamed(name: string): DeckType {
  const type = findDeckType(name)
  if (type) return type
  throw new ProblemError({ code: 'usage.deck-type', cause: `“${name}” is not a deck type.`, next: TYPES })
}

/** The audience and the deck type are asked for, never guessed. A spec of the user's own may do without a type. */
export function requireAnswers({ audience, type }: Asked, ownSpec: string | null): void {
  if (type) deckTypeNamed(type)
  const missing = [
    !audience && 'who the deck is for (--audience)',
    !type && !ownSpec && 'what type of deck it is (--type)',
  ].filter((what) => what !== false)
  if (missing.length > 0)
    throw new ProblemError({
      code: 'usage.deck-brief',
      ...(ownSpec && { file: ownSpec }),
      cause: `Winnow has to be told ${listed(missing)}.`,
      next: ownSpec
        ? 'Add a section “## Audience” to the spec.'
        : type
          ? 'Name them, as in --audience "The board".'
          : `${TYPES} Or give a spec with --spec.`,
    })
}

function rememberedBudget(root: string): number | undefined {
  const preferences = sectionsOf(readText(join(root, 'MEMORY.md')) ?? '').get('deck preferences') ?? ''
  return Math.round(figuresOf(/slide budget\W*:(.*)/i.exec(preferences)?.[1] ?? '')[0]?.value ?? 0) || undefined
}

export function briefOf(
  root: string,
  title: string,
  asked: Asked,
  company: CompanyFile[],
  notesConstraints: string[] = [],
): Brief {
  const type = asked.type ? deckTypeNamed(asked.type) : null
  const audience = audienceOf(asked.audience ?? '')
  const norms = normsFor(company, audience)
  const range = type && DECK_TYPES[type]
  const usual = range ? range.most : (rememberedBudget(root) ?? DEFAULT_BUDGET)
  return {
    title,
    audienceText: asked.audience ?? '',
    audience,
    opening:
      norms.opening ??
      (type === 'Exec Review' && audience.kind !== 'board'
        ? 'recommendation'
        : type === 'Board Update' && audience.kind === 'general'
          ? 'question'
          : audience.opening),
    type,
    delivery: asked.deliveryContext ?? 'pre-read',
    budget: asked.slides ?? Math.min(usual, norms.mostSlides ?? usual),
    takeaway: asked.takeaway?.replace(/\.$/, ''),
    notesConstraints: notesConstraints.length > 0 ? notesConstraints : NOTES_CONSTRAINTS,
  }
}
