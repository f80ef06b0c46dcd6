import type { ItemDetail, ManifestItem, Overview } from '../../../shared/corpus'
import { wholeScore } from '../../../shared/corpus'
import type { Post, Thread } from '../../../shared/digest'
import { type CheckedSummary, FAULT_NAMES, isHeld, usableSentences } from '../../../shared/facts'
import type { Claim } from '../../../shared/span'
import { counted, formatCount } from '../../../shared/wording'
import { rolesOf } from '../../agents/engine'
import { settleDebate } from '../../facts/debate'
import type { Source } from '../../facts/source'
import type { TaskContext } from '../../jobs/protocol'
import { quoted } from '../../text/frames'
import { clipped, oneLine } from '../../text/sentences'
import { overlaps, spanAt } from '../../text/spans'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readChecked } from '../files/checked-file'
import { readSource, spanFile } from '../files/items'
import { scoreSum } from '../files/scores'
import { isWeb } from '../sources/address'
import { quantitiesOf } from '../survey/evidence'
import { proseOf } from '../survey/prose'
import { POST_LENGTH, threadPosts } from './posts'

export type Candidate = { corpus: CorpusRef; overview: Overview; item: ManifestItem; detail: ItemDetail }

/** For a good new item that the run did not summarise. It is offline, so a digest never costs anything. */
async function checkOffline(
  { overview, detail }: Candidate,
  source: Source,
  context: TaskContext,
): Promise<CheckedSummary> {
  const roles = await rolesOf({ name: 'local' }, context)
  const draft = await roles.summarize({
    source,
    genre: overview.genre,
    question: overview.question,
    within: detail.added,
  })
  const input = { claims: draft.sentences, sources: [source] }
  const found = await Promise.all([roles.findErrors(input), roles.findMissingContext(input)])
  return {
    ...settleDebate(
      draft.sentences,
      found.flatMap(({ findings }) => findings),
    ),
    engine: 'local',
    verdict: null,
    summary: { ...draft, filename: detail.filename, engine: 'local', reason: '', edited: false },
  }
}

function quotations({ detail }: Candidate, source: Source, told: Claim[]): Post[] {
  const cited = told.flatMap(({ spans }) => spans)
  return proseOf(source.text)
    .filter(({ text, words }) => words.length >= 8 && text.length <= POST_LENGTH - 20 && quantitiesOf(text).length > 0)
    .filter(
      (sentence) =>
        !cited.some((span) => overlaps(span, sentence)) &&
        (detail.added?.some((range) => overlaps(range, sentence)) ?? true),
    )
    .slice(0, 1)
    .map((sentence) => ({
      kind: 'quotation',
      text: `In its own words: ${quoted(oneLine(sentence.text))}`,
      spans: [spanAt(source.file, source.text, sentence)],
    }))
}

function standing({ overview: { themes, counts, genre }, detail }: Candidate): Post[] {
  const theme = themes.find(({ name }) => name === detail.theme)
  const lines = [
    `Winnow scores it ${wholeScore(detail.novelty ?? 1)} of 5 for novelty and ${wholeScore(detail.substance ?? 1)} of 5 for substance.`,
    theme
      ? `Its main theme, ${quoted(clipped(theme.name, 120))}, is raised in ${formatCount(theme.items)} of ${counted(counts.scored, genre)}.`
      : `It falls under no theme that Winnow found in these ${counted(counts.scored, genre)}.`,
  ]
  return (theme ? lines.toReversed() : lines).map((text) => ({ kind: 'context', text, spans: [] }))
}

function outcomeOf(checked: CheckedSummary): Pick<Thread, 'check' | 'objection'> {
  if (checked.verdict) return { check: 'reviewed' }
  if (!isHeld(checked)) return { check: checked.label === 'clean' ? 'clean' : 'corrected' }
  const finding = checked.findings.find(({ material, agreed }) => material && !agreed)
  return {
    check: 'held',
    objection:
      finding && `${FAULT_NAMES[finding.kind]}, says checker ${finding.checker}. ${clipped(finding.explanation, 200)}`,
  }
}

/** Null for an item that the user left out, or that has no sentence to tell. */
export async function threadOf(candidate: Candidate, context: TaskContext): Promise<Thread | null> {
  const { corpus, item, detail } = candidate
  const paths = corpusPaths(corpus)
  const source = readSource(corpus.root, spanFile(corpus.root, paths, item))
  const stored = readChecked(paths, item.filename)
  if (stored?.verdict === 'exclude') return null
  const isCurrent = stored?.summary.sentences.every(({ spans }) =>
    spans.every(({ quote }) => source.text.includes(quote)),
  )
  const checked = stored && isCurrent ? stored : await checkOffline(candidate, source, context)
  const sentences = usableSentences(checked) ?? checked.corrected
  if (sentences.length === 0) return null
  const url = URL.parse(item.url ?? '')
  return {
    corpus: corpus.slug,
    filename: item.filename,
    title: clipped(item.title ?? item.id, 140),
    author: item.author && clipped(item.author, 100),
    url: isWeb(url) ? url.href : undefined,
    score: scoreSum(detail),
    engine: checked.engine,
    ...outcomeOf(checked),
    posts: threadPosts(sentences, [...quotations(candidate, source, sentences), ...standing(candidate)]),
  }
}
