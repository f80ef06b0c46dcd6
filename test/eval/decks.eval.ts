import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { checkDeck } from '../../src/main/deck/check/check'
import { statesFinding } from '../../src/main/deck/check/headlines'
import { wordCount } from '../../src/main/deck/check/words'
import { draftDeck } from '../../src/main/deck/draft/draft'
import { strayFigures } from '../../src/main/deck/draft/evidence'
import { splitSentences } from '../../src/main/text/sentences'
import { CheckOptions } from '../../src/shared/api/deck-check'
import { Deck } from '../../src/shared/slides'
import { printTable, share } from '../support/measure'
import { makeFolder, read, removeFolder } from '../support/workspace'

const context = {
  signal: new AbortController().signal,
  progress() {},
  acquire: () => Promise.reject(new Error('offline')),
}
const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name))
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]

/** The baseline: each heading, over the first three sentences under it. */
function outlineOf(memo) {
  return memo
    .split(/^#+ /m)
    .slice(1)
    .map((section) => {
      const [title, ...rest] = section.split('\n')
      return {
        title,
        bullets: splitSentences(rest.join('\n'))
          .slice(0, 3)
          .map(({ text }) => ({ text })),
      }
    })
}

function row(drafter, slides) {
  const bullets = slides.flatMap((slide) => slide.bullets)
  return {
    drafter,
    'headlines that pass the topic rule': share(
      slides.filter(({ title }) => statesFinding(title)).length,
      slides.length,
    ),
    'median words a bullet': median(bullets.map(({ text }) => wordCount(text))),
    'bullets of 10 words or fewer': share(bullets.filter(({ text }) => wordCount(text) <= 10).length, bullets.length),
  }
}

export default async function ({ data }) {
  if (!data || !existsSync(join(data, 'voice'))) return console.log('Decks: skipped, since it needs the data folder.')
  const root = makeFolder()
  const memos = ['barry-warsaw', 'ben-balter', 'niko-matsakis'].flatMap((author) =>
    filesIn(join(data, 'voice', author, 'own')),
  )
  const slides = []
  let failed = 0
  for (const [at, memo] of memos.entries()) {
    const job = {
      root,
      deck: `deck-${at}`,
      sources: [memo],
      audience: 'Executives',
      type: 'Exec Review',
      until: 'slides',
      force: false,
    }
    const { source } = await draftDeck({ ...job, engine: { name: 'local' } }, context)
    slides.push(...Deck.parse(JSON.parse(read(source))).slides.filter(({ type, gap }) => type !== 'title' && !gap))
    failed += Number((await checkDeck({ ...CheckOptions.parse({}), root, file: source }, context)).status === 'failed')
  }
  printTable(`Drafting offline from ${memos.length} essays and proposals`, [
    row('Winnow', slides),
    row(
      'headings and first sentences',
      memos.flatMap((memo) => outlineOf(read(memo))),
    ),
  ])
  const bullets = slides.flatMap((slide) => slide.bullets)
  const holds = ({ text, sources }) =>
    sources.length > 0 &&
    sources.every(({ file, start, end, quote }) => read(root, file).slice(start, end) === quote) &&
    strayFigures(
      text,
      sources.map(({ quote }) => ({ text: quote })),
    ).length === 0
  printTable('The same decks', [
    {
      'bullets whose spans hold their figures': share(bullets.filter(holds).length, bullets.length),
      'decks that fail their check': share(failed, memos.length),
    },
  ])

  const checked = []
  for (const file of filesIn(join(data, 'decks', 'decks'))) {
    const { slides: count, errors, warnings } = await checkDeck({ ...CheckOptions.parse({}), root, file }, context)
    const rules = [...Map.groupBy(errors, ({ rule }) => rule)].map(([rule, found]) => `${rule} ${found.length}`)
    checked.push({
      deck: file.split(/[\\/]/).at(-1),
      slides: count,
      warnings: warnings.length,
      errors: rules.join(', '),
    })
  }
  printTable('Checking decks made in other programs', checked)
  removeFolder(root)
}
