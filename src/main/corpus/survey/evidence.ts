import type { EvidenceKind } from '../../../shared/rubric-edits'
import { type Figure, figuresOf } from '../../text/numbers'
import { cue, DIGIT_CUE } from './cues'
import type { ReadSentence } from './documents'

/** The distinct specifics of each kind that a text offers, in its own words. */
export type Specifics = Record<EvidenceKind, string[]>

const LEGAL =
  /\b\d+\s?(?:U\.?S\.?C\.?|C\.?F\.?R\.?|FR)\s?§*\s?(?:[Pp]art )?\d[\d.]*\d(?:\(\w\))*|\b(?:[A-Z][a-z]+ ){1,5}(?:Act|Amendment)\b(?: of \d{4})?|\b[A-Z][a-z]+ v\. [A-Z][a-z]+|\b(?:Executive Order|Section|Title|Article) [\dIVX]+\b/g
const CITED =
  /\b(?:according to|reported by|published (?:in|by)|data from|(?:study|survey|report|audit|analysis) (?:by|from)) (?:the |an? )?(?:\d{4} )?((?:[A-Z][\w&.]*\w(?: of| for)? ?){1,6})|\b([A-Z][a-z]+(?: et al\.)? \(\d{4}\))/g
const MONTH = /^(?:January|February|March|April|May|June|July|August|September|October|November|December)$/
const STUDY =
  /\b(?:stud(?:y|ies)|surveys?|surveyed|audits?|experiments?|trials?|datasets?|census|administrative data|panel|randomi[sz]ed|statistics|research (?:shows|has|finds))\b|https?:\/\/[\w.-]+/gi
const REASONING =
  /\b(?:because|therefore|thus|hence|as a result|consequently|due to|so that|which means|this means|leads? to|results? in|for (?:example|instance)|such as|whereas|although|however|unless|compared (?:to|with)|rather than|otherwise|in contrast|since)\b/gi
const EXPERIENCE =
  /\b(?:as an? (?:[\w-]+ ){0,4}[\w-]+, I|I(?: have|['’]ve)? (?:work(?:ed)?|served?|run|ran|manage[d]?|own|teach|taught|seen|witnessed|spent|tried)\b|I am an? |in (?:my|our) (?:own )?(?:experience|\d+ years|practice|work)|our (?:members|patients|clients|staff|customers|students)\b)/gi
export const PROPOSAL =
  /\b(?:(?:we|I) (?:\w+ly )?(?:recommend|propose|suggest|urge|ask|request|encourage)|should (?:instead|be required|consider|require|adopt|publish|allow|provide|keep|add|delay|exempt)|an alternative|instead of|a better (?:way|approach))\b/gi

/** Quantities, as against years, list numbers and the digits in ids and citations. */
export function quantitiesOf(sentence: string): Figure[] {
  if (!/\d|\b(?:percent|hundred|thousand|million|billion)\b/.test(sentence)) return []
  return figuresOf(sentence).filter(({ unit, start, end, spelled, value }) => {
    if (unit === 'percent' || unit === 'money') return true
    const before = sentence.slice(Math.max(0, start - 14), start)
    const isLabel =
      /[-/#§(:._[=]\s?$|\b(?:[A-Z][\w.]*|section|part|line|page|version) $/.test(before) &&
      !/^(?:About|Over|Only|Nearly|Some|Of|In|The|For|With|Our|All) $/.test(before)
    return (
      unit === 'plain' &&
      !isLabel &&
      (!spelled || value >= 100) &&
      /^[ -](?!U\.?S\.?C|C\.?F\.?R)\p{Ll}{2}/u.test(sentence.slice(end, end + 8))
    )
  })
}

function quantityPhrase(sentence: string, { text, unit, end }: Figure): string {
  return unit === 'plain'
    ? text +
        (/^[ -](?!(?:of|to|and|or|in|at|on|for|the|is|are|were)\b)(?:percentage points|\p{Ll}+)/u.exec(
          sentence.slice(end, end + 40),
        )?.[0] ?? '')
    : text
}

export function sourcesOf(text: string): string[] {
  const cited = [...text.matchAll(CITED)]
    .map((match) => (match[1] ?? match[2] ?? '').replace(/(?: of| for)? ?$/, ''))
    .filter((name) => !MONTH.test(name))
  return [
    ...(text.match(LEGAL) ?? [])
      .map((name) => name.replace(/^(?:The|Under|In|This) /, ''))
      .filter((name) => name.includes(' ')),
    ...cited,
  ]
}

const CUES = {
  figures: DIGIT_CUE | cue('percent hundred thousand million billion'),
  named: cue(
    'act amendment v usc cfr fr u c order section title article according reported published data study survey report audit analysis al',
  ),
  study: cue(
    'study studies survey surveys surveyed audit audits experiment experiments trial trials dataset datasets census data panel randomised randomized statistics research',
  ),
  reasoning: cue(
    'because therefore thus hence result results consequently due so means lead leads example instance such whereas although however unless compared rather otherwise contrast since',
  ),
  experience: cue("i i've my our"),
  proposals: cue('recommend propose suggest urge ask request encourage should alternative instead better'),
}

function distinct(found: string[] | null): string[] {
  if (!found || found.length < 2) return found ?? []
  const seen = new Set<string>()
  return found.filter((each) => !seen.has(each.toLowerCase()) && seen.add(each.toLowerCase()))
}

/** A sentence that adds nothing else may still give a new figure, but its "because" is worth nothing. */
export function specificsOf(telling: ReadSentence[], all: ReadSentence[]): Specifics {
  const cued = (bits: number, sign?: string): string => {
    let joined = ''
    for (const { text, cues } of bits === CUES.figures ? all : telling)
      if ((cues & bits) !== 0 || (sign && text.includes(sign))) joined += `${text}\n`
    return joined
  }
  const numbered = cued(CUES.figures)
  const named = cued(CUES.named, ' (')
  const studies = cued(CUES.study, '://').match(STUDY) ?? []
  return {
    figures: distinct(quantitiesOf(numbered).map((figure) => quantityPhrase(numbered, figure))),
    sources: distinct([...(named ? sourcesOf(named) : []), ...studies.map((word) => word.toLowerCase())]),
    reasoning: distinct(cued(CUES.reasoning).match(REASONING)),
    experience: distinct(cued(CUES.experience).match(EXPERIENCE)),
    proposals: distinct(cued(CUES.proposals).match(PROPOSAL)),
  }
}
