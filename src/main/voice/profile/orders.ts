import { compareText } from '../../text/hash'
import { rulesReading } from '../all-rules'
import type { Proposal } from '../flags'
import type { Finding, VoiceRule } from '../rule'
import type { Entry } from './document'
import { genreKey, type Line, readLine } from './line'

/** What the profile, as it stands, tells the check to do. */
export type Orders = {
  /** Weakest first: Winnow's lines, then the user's. */
  rules: { rule: VoiceRule; line: Line }[]
  switchedOff: Set<string>
  /** Lines such as: Allow “robust”. */
  allowing: Line[]
}

export const SWITCH_OFF = 'Do not check: '

export function ordersOf(entries: Entry[], findings: Finding[]): Orders {
  const orders: Orders = { rules: [], switchedOff: new Set(), allowing: [] }
  const ours = new Set(findings.map(({ text }) => text))
  const lines = entries
    .filter(({ kind }) => kind === 'line')
    .sort((a, b) => Number(ours.has(b.text)) - Number(ours.has(a.text)))
  for (const { text, dimension } of lines) {
    const off = /^(?:do not|don['’]t) check:? +(.+)/i.exec(text)?.[1]
    const line = readLine(off ? `Allow ${off}` : text, dimension)
    for (const id of off?.toLowerCase().match(/[a-z][a-z-]*/g) ?? []) if (text.includes(':')) orders.switchedOff.add(id)
    if (line.order === 'allow' && line.quoted.length > 0) orders.allowing.push(line)
    else if (!text.startsWith(SWITCH_OFF)) for (const rule of rulesReading(line)) orders.rules.push({ rule, line })
  }
  return orders
}

export function isObeyed(entry: Entry): boolean {
  const { rules, switchedOff, allowing } = ordersOf([entry], [])
  return rules.length + switchedOff.size + allowing.length > 0
}

const holdsFor = (line: Line, genre?: string): boolean => line.genre === null || line.genre === genreKey(genre ?? '')

/** The lines that hold for a draft. Of two on one rule, that for the genre beats the general, and the later the earlier. */
export function ordersFor({ rules }: Orders, genre?: string): Orders['rules'] {
  const holding = rules
    .filter(({ line }) => holdsFor(line, genre))
    .sort((a, b) => Number(a.line.genre !== null) - Number(b.line.genre !== null))
  // Where two rules flag the same words the first is shown, so the user's own choice of words leads.
  return holding
    .filter(({ rule }, at) => rule.everyLine || holding.findLastIndex((other) => other.rule === rule) === at)
    .sort((a, b) => Number(!a.rule.everyLine) - Number(!b.rule.everyLine) || compareText(a.rule.id, b.rule.id))
}

/** Whether the user has switched the rule off, or allowed the very words that are flagged. */
export function isLetThrough(
  { switchedOff, allowing }: Orders,
  text: string,
  proposal: Proposal,
  genre?: string,
): boolean {
  if (switchedOff.has(proposal.rule)) return true
  const flagged = text.slice(proposal.start, proposal.end).toLowerCase().replaceAll('’', "'")
  // A flag may take in an article before the phrase and a word after it.
  const isAbout = (phrase: string): boolean =>
    flagged.split(/\s+/).length <= phrase.split(' ').length + 2 &&
    ` ${flagged}`.includes(` ${phrase.toLowerCase().replace(/(?<=\w{4})e$/, '')}`)
  return allowing.some(
    (line) => holdsFor(line, genre) && line.quoted.some((phrase) => phrase !== '' && isAbout(phrase)),
  )
}
