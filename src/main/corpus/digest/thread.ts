import type { ItemDetail, ManifestItem, Overview } from '../../../shared/corpus'
import { wholeScore } from '../../../shared/corpus'
import type { Post, Thread } from '../../../shared/digest'
import { type CheckedSummary, type Debate, FAULT_NAMES, isHeld, usableSentences } from '../../../shared/facts'
import type { Claim } from '../../../shared/span'
import { counted, formatCount } from '../../../shared/wording'
import { rolesOf } from '../../agents/engine'
import type { Roles } from '../../agents/roles'
import { settleDebate } from '../../facts/debate'
import type { Source } from '../../facts/source'
import type { TaskContext } from '../../jobs/protocol'
import { quoted } from '../../text/frames'
import { isStatement } from '../../text/grammar'
import { clipped, oneLine } from '../../text/sentences'
import { overlaps, spanAt } from '../../text/spans'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readChecked } from '../files/checked-file'
import { readSource, spanFile } from '../files/items'
import { scoreSum } from '../files/scores'
import { DOCUMENT_ID } from '../intake/attachments/names'
import { isWeb } from '../sources/address'
import { quantitiesOf } from '../survey/evidence'
import { proseOf } from '../survey/prose'
import { FEWEST_POSTS, POST_LENGTH, threadPosts } from './posts'

export type Candidate = { corpus: CorpusRef; overview: Overview; item: ManifestItem; detail: ItemDetail }

// Not code, a log line or a row of a table.
const PLAIN_SENTENCE = /^\p{Lu}[^{}[\]|=\\_`#<>]{40,}[.!]$/u

async function debateOffline(claims: Claim[], source: Source, roles: Roles): Promise<Debate> {
  const input = { claims, sources: [source] }
  const found = await Promise.all([roles.findErrors(input), roles.findMissingContext(input)])
  return settleDebate(
    claims,
    found.flatMap(({ findings }) => findings),
  )
}

/** For a good new item that the run did not summarise. It is offline, so a digest never costs anything. */
async function summarizeOffline(
  { overview, detail }: Candidate,
  source: Source,
  roles: Roles,
): Promise<CheckedSummary> {
  const draft = await roles.summarize({
    source,
    genre: overview.genre,
    question: overview.question,
    within: detail.added,
  })
  return {
    ...(await debateOffline(draft.sentences, source, roles)),
    engine: 'local',
    verdict: null,
    summary: { ...draft, filename: detail.filename, engine: 'local', reason: '', edited: false },
  }
}

/** A sentence with a figure that the summary passed over, if the checkers find that it can stand alone. */
async function quotations({ detail }: Candidate, source: Source, told: Claim[], roles: Roles): Promise<Post[]> {
  const cited = told.flatMap(({ spans }) => spans)
  const sentence = proseOf(source.text)
    .filter(
      (each) =>
        !cited.some((span) => overlaps(span, each)) && (detail.added?.some((range) => overlaps(range, each)) ?? true),
    )
    .find(
      ({ text }) =>
        text.length <= POST_LENGTH - 20 &&
        PLAIN_SENTENCE.test(text) &&
        quantitiesOf(text).length > 0 &&
        isStatement(text),
    )
  if (!sentence) return []
  const claim = { text: oneLine(sentence.text), spans: [spanAt(source.file, source.text, sentence)] }
  const { label } = await debateOffline([claim], source, roles)
  return label === 'clean' ? [{ ...claim, kind: 'quotation', text: `In its own words: ${quoted(claim.text)}` }] : []
}

/** A docket gives all its comments much the same title, and no address. */
function namesOf({ item, detail }: Candidate): Pick<Thread, 'title' | 'author' | 'url'> {
  const author = item.author && clipped(item.author, 100)
  const url = URL.parse(item.url ?? '')
  if (!DOCUMENT_ID.test(item.id) || item.origin.key === undefined)
    return { title: clipped(item.title ?? item.id, 140), author, url: isWeb(url) ? url.href : undefined }
  const sender =
    author ??
    /^comments? (?:from|submitted by) (.+)/i.exec(item.title ?? '')?.[1] ??
    `Comment ${item.id.split('-').at(-1)}`
  return {
    title: clipped([sender, detail.theme].filter(Boolean).join(': '), 140),
    url: `https://www.regulations.gov/comment/${item.id}`,
  }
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
  const roles = await rolesOf({ name: 'local' }, context)
  const checked = stored && isCurrent ? stored : await summarizeOffline(candidate, source, roles)
  const sentences = usableSentences(checked) ?? checked.corrected
  if (sentences.length === 0) return null
  const quoting = sentences.length < FEWEST_POSTS ? await quotations(candidate, source, sentences, roles) : []
  return {
    corpus: corpus.slug,
    filename: item.filename,
    ...namesOf(candidate),
    score: scoreSum(detail),
    engine: checked.engine,
    ...outcomeOf(checked),
    posts: threadPosts(sentences, [...quoting, ...standing(candidate)]),
  }
}
