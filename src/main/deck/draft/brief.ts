import { DECK_TYPE_NAMES, DECK_TYPES, DEFAULT_BUDGET, type DeckType, findDeckType } from '../../../shared/deck-types'
import { ProblemError } from '../../../shared/problem'
import { listed } from '../../../shared/wording'
import { readText } from '../../workspace/files'
import { memoryPath } from '../style/load'
import { readPreferences } from '../style/preferences'
import { audienceOf } from './audience'
import { type CompanyFile, normsFor } from './company'
import type { Asked } from './files'
import type { Brief } from './slide'
import { NOTES_CONSTRAINTS } from './spec'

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
  const usual = range ? range.most : (readPreferences(readText(memoryPath(root)) ?? '').slideBudget ?? DEFAULT_BUDGET)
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
