import { join } from 'node:path'
import { draftDeck } from '../../src/main/deck/draft/draft'
import { DraftRequest } from '../../src/shared/api/deck-draft'
import { Deck } from '../../src/shared/slides'
import { tempFolder } from '../support/fixtures'
import { read } from '../support/workspace'

export const MEMO = read(import.meta.dirname, 'fixtures', 'board-memo.md')
export const NOTES = read(import.meta.dirname, 'fixtures', 'incident-notes.txt')
export const IN_PROCESS = {
  signal: new AbortController().signal,
  progress() {},
  acquire: () => Promise.reject(new Error('no model here')),
}

/** A workspace with a memo, and the offline drafter run in this process. */
export function desk(files = {}) {
  const root = tempFolder({ 'memo.md': MEMO, ...files })
  async function draft(request = {}) {
    const { sources, spec, ...rest } = DraftRequest.parse({
      sources: ['memo.md'],
      audience: 'Executives',
      type: 'Exec Review',
      ...request,
    })
    const job = {
      ...rest,
      root,
      deck: rest.deck ?? 'boat',
      sources: sources.map((name) => join(root, name)),
      spec: spec && join(root, spec),
    }
    const drafted = await draftDeck({ ...job, engine: { name: 'local' } }, IN_PROCESS)
    const deck = drafted.source ? Deck.parse(JSON.parse(read(drafted.source))) : null
    return {
      ...drafted,
      count: drafted.slides,
      slides: deck?.slides ?? [],
      titles: deck?.slides.map(({ title }) => title) ?? [],
      codes: drafted.warnings.map(({ code }) => code),
    }
  }
  return {
    root,
    draft,
    resume: (request = {}) => draft({ sources: [], audience: undefined, type: undefined, ...request }),
  }
}

export const linesOf = (slide) => [
  ...slide.bullets,
  ...slide.columns.flatMap(({ bullets }) => bullets),
  ...slide.metrics.map((metric) => ({ ...metric, text: `${metric.value} ${metric.label}` })),
  ...slide.events.map((event) => ({ ...event, text: `${event.date} ${event.title}` })),
]
