import type { DeckFinding } from '../../../shared/api/deck-check'
import type { Problem } from '../../../shared/problem'
import type { LaidOutDeck } from '../scene'
import { applyRules } from './apply-rules'
import { expectationsOf } from './expectations'
import { seeScenes } from './read/scenes'
import type { Subject } from './subject'

export function subjectOf(root: string, source: string, laidOut: LaidOutDeck): Subject {
  const { deck, style } = laidOut
  return {
    ...seeScenes(laidOut),
    ...expectationsOf(root, source, {
      type: deck.deck_type,
      delivery: deck.delivery_context,
      notesRequired: style.notesRequired,
    }),
  }
}

/** The check that every preview and every build gets. `bytes` is the size of the file that was built, where there is one. */
export function checkLaidOut(root: string, source: string, laidOut: LaidOutDeck, bytes?: number): DeckFinding[] {
  return applyRules({ ...subjectOf(root, source, laidOut), bytes })
}

export function findingAsProblem({
  slide,
  rule,
  message,
  field,
}: DeckFinding): Problem & Pick<DeckFinding, 'slide' | 'rule' | 'message'> {
  const place = [slide && `Slide ${slide}`, field].filter(Boolean).join(', ')
  return { code: `deck.${rule}`, cause: `${place && `${place}: `}${message}`, next: `(${rule})`, slide, rule, message }
}
