import { type ItemDetail, type Overview, takingSide } from '../../../shared/corpus'
import type { Statement } from '../../../shared/report'
import type { Claim } from '../../../shared/span'
import { counted, formatCount } from '../../../shared/wording'
import { quotability } from '../../agents/local/quotable'
import { merit, standalone } from '../../agents/local/synthesize'
import type { Evidence } from '../../agents/roles'
import { quoted } from '../../text/frames'
import { clipped } from '../../text/sentences'
import { spanAt } from '../../text/spans'
import { contentStems } from '../../text/words'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { readManifest, readSource, spanFile } from '../files/items'
import { ranked, readDetails } from '../files/scores'
import { DocumentReader } from '../survey/documents'
import { proseOf } from '../survey/prose'
import { parseQuestion } from '../survey/stance/question'
import { countedFrom } from './counted'

type Input = {
  corpus: CorpusRef
  overview: Overview
  evidence: Evidence[]
  /** What the themes already say. */
  points: Statement[]
  summarised: string[]
  reported: string[]
}

const DISSENTERS_READ = 12

/**
 * Dissenters who scored too low for a summary are quoted word for word, so that nothing unchecked gets in. The sentence
 * has to take their side itself: one that says "I support this" may go on to argue the other way.
 */
function quoteOf({ corpus, overview }: Input, dissenters: ItemDetail[]): Statement[] {
  const paths = corpusPaths(corpus)
  const items = readManifest(paths).items
  const reader = new DocumentReader(overview.genre, parseQuestion(overview.question))
  const leanOf = (text: string): number[] => {
    const { proposal, thing } = reader.read({ text }).leaning
    return [proposal, thing].map(({ pro, con }) => Math.sign(pro - con))
  }
  const candidates = dissenters.slice(0, DISSENTERS_READ).flatMap(({ filename }) => {
    const item = items.find((each) => each.filename === filename)
    if (!item) return []
    const { file, text } = readSource(corpus.root, spanFile(corpus.root, paths, item))
    const whole = leanOf(text)
    const taking = proseOf(text).filter((sentence) =>
      leanOf(sentence.text).some((lean, at) => lean !== 0 && lean === whole[at]),
    )
    return taking.map((sentence) => ({
      filename,
      span: spanAt(file, text, sentence),
      worth: Math.min(14, contentStems(sentence.text).length) / 2 + quotability(sentence.text),
    }))
  })
  return candidates
    .sort((a, b) => b.worth - a.worth)
    .slice(0, 1)
    .map(({ filename, span }) => ({
      text: `One of them says: ${quoted(clipped(span.quote, 320))}`,
      spans: [span],
      cites: [filename],
    }))
}

function voiceOf({ overview: { genre, themes }, points }: Input, evidence: Evidence): Statement[] {
  const worth = (claim: Claim): number =>
    merit(
      claim,
      evidence,
      themes.find(({ name }) => name === evidence.theme),
      genre,
    )
  const said = new Set(points.flatMap(({ spans }) => spans.map(({ quote }) => quote)))
  return evidence.sentences
    .filter(({ spans }) => !spans.some(({ quote }) => said.has(quote)))
    .toSorted((a, b) => worth(b) - worth(a))
    .slice(0, 1)
    .map((claim) => standalone(claim, evidence, genre, 'One of them'))
}

function dissent(input: Input): Statement[] {
  const { corpus, overview, evidence, summarised } = input
  const { stances, genre } = overview
  if (stances.for === 0 || stances.against === 0 || stances.for === stances.against) return []
  const side = stances.for < stances.against ? 'for' : 'against'
  const dissenters = ranked(readDetails(corpusPaths(corpus)).filter(({ stance, copyOf }) => stance === side && !copyOf))
  const checked = dissenters.flatMap(({ filename }) => evidence.find((each) => each.filename === filename) ?? [])[0]
  const unsummarised = dissenters.filter(({ filename }) => !summarised.includes(filename))
  const lead = `${counted(stances[side], genre)} ${takingSide(side, stances[side], overview.isYesNo)}.`
  return [countedFrom(corpus, lead), ...(checked ? voiceOf(input, checked) : quoteOf(input, unsummarised))]
}

/** Where there are no sides, the minority view is a strong item on a theme that few raise. */
function rareTheme(input: Input): Statement[] {
  const { corpus, overview, evidence, points, reported } = input
  const cited = points.flatMap(({ cites }) => cites)
  for (const theme of overview.themes.toReversed().filter(({ name }) => !reported.includes(name))) {
    const best = evidence.find((each) => each.theme === theme.name && !cited.includes(each.filename))
    if (!best) continue
    const lead = `Only ${formatCount(theme.items)} of the ${counted(overview.counts.scored, overview.genre)} ${theme.items === 1 ? 'takes' : 'take'} up ${quoted(theme.name)}.`
    return [countedFrom(corpus, lead), ...voiceOf(input, best)]
  }
  return []
}

export function findMinority(input: Input): Statement[] {
  const found = dissent(input)
  return found.length > 0 ? found : rareTheme(input)
}
