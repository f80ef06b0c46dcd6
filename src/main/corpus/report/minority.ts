import { hasSides, type Overview, takingSide } from '../../../shared/corpus'
import type { Statement } from '../../../shared/report'
import type { Claim } from '../../../shared/span'
import { counted, formatCount } from '../../../shared/wording'
import { merit, standalone } from '../../agents/local/synthesize'
import type { Evidence } from '../../agents/roles'
import { quoted } from '../../text/frames'
import { type CorpusRef, corpusPaths } from '../../workspace/paths'
import { rankedWith } from '../files/scores'
import { DocumentReader } from '../survey/documents'
import { parseQuestion } from '../survey/stance/question'
import { countedFrom } from './counted'
import { asStatement, bestQuotations } from './quotations'

type Input = {
  corpus: CorpusRef
  overview: Overview
  evidence: Evidence[]
  /** What the themes already say. */
  points: Statement[]
  summarised: string[]
  reported: string[]
}

/** Whether a sentence takes its item's side itself: one that says "I support this" may go on to argue the other way. */
function takesSideOf({ overview }: Input, text: string): (sentence: string) => boolean {
  const reader = new DocumentReader(overview.genre, parseQuestion(overview.question))
  const leanOf = (words: string): number[] => {
    const { proposal, thing } = reader.read({ text: words }).leaning
    return [proposal, thing].map(({ pro, con }) => Math.sign(pro - con))
  }
  const whole = leanOf(text)
  return (sentence) => leanOf(sentence).some((lean, at) => lean !== 0 && lean === whole[at])
}

function voiceOf({ overview: { genre, themes }, points }: Input, evidence: Evidence, unnamed: string): Statement[] {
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
    .map((claim) => standalone(claim, evidence, genre, unnamed))
}

function dissent(input: Input): Statement[] {
  const { corpus, overview, evidence, summarised } = input
  const { stances, genre } = overview
  if (
    !hasSides(stances, overview.counts.scored) ||
    stances.for === 0 ||
    stances.against === 0 ||
    stances.for === stances.against
  )
    return []
  const side = stances.for < stances.against ? 'for' : 'against'
  const dissenters = rankedWith(corpusPaths(corpus), 'stance', side).filter(({ copyOf }) => !copyOf)
  const checked = dissenters.flatMap(({ filename }) => evidence.find((each) => each.filename === filename) ?? [])[0]
  const unsummarised = dissenters.filter(({ filename }) => !summarised.includes(filename))
  const lead = `${counted(stances[side], genre)} ${takingSide(side, stances[side], overview.isYesNo)}.`
  const one = stances[side] === 1 ? 'It' : 'One of them'
  if (checked) return [countedFrom(corpus, lead), ...voiceOf(input, checked, one)]
  const [best] = bestQuotations(corpus, unsummarised, (text) => {
    const takesSide = takesSideOf(input, text)
    return (sentence) => (takesSide(sentence) ? 0 : null)
  })
  return [countedFrom(corpus, lead), ...(best ? [asStatement(best, one)] : [])]
}

/** Where there are no sides, the minority view is a strong item on a theme that few raise. */
function rareTheme(input: Input): Statement[] {
  const { corpus, overview, evidence, points, reported } = input
  const cited = points.flatMap(({ cites }) => cites)
  for (const theme of overview.themes
    .toSorted((a, b) => a.items - b.items)
    .filter(({ name }) => !reported.includes(name))) {
    const best = evidence.find((each) => each.theme === theme.name && !cited.includes(each.filename))
    if (!best) continue
    const lead = `Only ${formatCount(theme.items)} of the ${counted(overview.counts.scored, overview.genre)} ${theme.items === 1 ? 'takes' : 'take'} up ${quoted(theme.name)}.`
    return [countedFrom(corpus, lead), ...voiceOf(input, best, theme.items === 1 ? 'It' : 'One of them')]
  }
  return []
}

export function findMinority(input: Input): Statement[] {
  const found = dissent(input)
  return found.length > 0 ? found : rareTheme(input)
}
