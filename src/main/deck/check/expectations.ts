import { dirname, join } from 'node:path'
import { DECK_TYPES, DEFAULT_BUDGET, type DeliveryContext, findDeckType } from '../../../shared/deck-types'
import { readText } from '../../workspace/files'
import { limitsOfSpec } from '../draft/spec-sections'
import { memoryPath } from '../style/load'
import { readPreferences } from '../style/preferences'
import type { Expectations } from './subject'

export type Stated = { type?: string; delivery?: DeliveryContext; notesRequired?: boolean }

/** What a deck is held to: what it states itself, else the spec beside it, else its type, else the user's preferences. */
export function expectationsOf(root: string, file: string, stated: Stated = {}): Expectations {
  const spec = limitsOfSpec(readText(join(dirname(file), 'deck-spec.md')) ?? '')
  const type = findDeckType(stated.type ?? spec.type ?? '') ?? null
  const remembered = readPreferences(readText(memoryPath(root)) ?? '').slideBudget
  const budget = spec.slides
    ? { slides: spec.slides, from: 'its spec’s budget' }
    : type
      ? { slides: DECK_TYPES[type].most, from: `the ${type} budget` }
      : { slides: remembered ?? DEFAULT_BUDGET, from: remembered ? 'the budget in MEMORY.md' : 'the usual budget' }
  return {
    budget,
    type,
    delivery: stated.delivery ?? spec.deliveryContext ?? 'standalone',
    visualMode: 'mixed',
    notesRequired: stated.notesRequired ?? true,
  }
}
