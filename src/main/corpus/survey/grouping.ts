import type { Genre, ItemDetail, ManifestItem } from '../../../shared/corpus'
import type { TaskContext } from '../../jobs/protocol'
import { DocumentReader } from './documents'
import { findFormLetters } from './form-letters'
import { genreOf } from './genre'
import { shinglesOf } from './shingles'
import type { Leaning } from './stance/leaning'
import { stancesOf } from './stance/stances'
import { statusOf } from './status'

type Entry = { item: ManifestItem; text: string; shingles: Int32Array; detail: ItemDetail; copies: number }
export type Report = TaskContext['progress']

function readEntry(item: ManifestItem, text: string): Entry {
  const { words, shingles } = shinglesOf(text)
  const state = statusOf(text, words, item)
  const detail: ItemDetail = {
    filename: item.filename,
    id: item.id,
    ...state,
    novelty: null,
    substance: null,
    group: null,
    theme: null,
    themes: [],
    stance: 'unclear',
    words,
  }
  return { item, text, shingles, detail, copies: 1 }
}

function markFormLetters(entries: Entry[]): void {
  const reader = new DocumentReader('comment', null)
  const letters = new Map<string, Leaning>()
  const disagree = (text: string, template: string): boolean => {
    const ofLetter = letters.get(template) ?? reader.read({ text: template }).leaning
    letters.set(template, ofLetter)
    const [copy, letter] = stancesOf([reader.read({ text }).leaning, ofLetter], null, true)
    return copy !== letter && copy !== 'unclear' && letter !== 'unclear'
  }
  for (const { members, added } of findFormLetters(entries, disagree)) {
    const plainest = entries[members[0] ?? 0] as Entry
    plainest.copies = members.length - added.size
    for (const at of members) {
      const { detail } = entries[at] as Entry
      detail.group = plainest.item.filename
      if (added.has(at)) detail.added = added.get(at)
      else if (detail !== plainest.detail) detail.copyOf = plainest.item.filename
    }
  }
}

/** The quick first part of the survey: what can be scored, and what is a copy. `voices` are the texts judged for themselves. */
export function groupItems(
  items: ManifestItem[],
  textOf: (item: ManifestItem) => string,
  report: Report,
): { details: ItemDetail[]; voices: Entry[]; genre: Genre } {
  const entries = items.map((item, done) => {
    report({ done, total: items.length, activity: 'Finding form letters' })
    return readEntry(item, textOf(item))
  })
  const readable = entries.filter(({ detail }) => detail.status === 'scored')
  markFormLetters(readable)
  const voices = readable.filter(({ detail }) => !detail.copyOf)
  return { details: entries.map(({ detail }) => detail), voices, genre: genreOf(voices) }
}
