import { diffArrays } from 'diff'
import type { Range } from '../../../shared/span'
import { capitalised } from '../../../shared/wording'
import { quoted, splitFrame } from '../../text/frames'
import { clipped, oneLine } from '../../text/sentences'
import type { Word } from './terms'
import { baseForms } from './word-forms'

const SMALL_CHANGE = 4

export function replaced(sentence: string, { start, end }: Range, text: string): string {
  return sentence.slice(0, start) + (start === 0 ? capitalised(oneLine(text)) : oneLine(text)) + sentence.slice(end)
}

/** The safe mend: the source's own sentence, quoted. */
export function quoteInstead(claim: string, passage: string): string {
  const subject = /^(?:The \w+|It|They)\b/.exec(splitFrame(claim).frame)?.[0] ?? 'The source'
  return `${subject} ${/^They|s$/.test(subject) ? 'say' : 'says'}: ${quoted(clipped(passage, 600))}`
}

/** Puts the source's word in place of the claim's, so that "supports" becomes "opposes" where the source has "oppose". */
export function turnBack(claim: string, said: Word, passage: string, source: Word): string {
  const endingOf = ({ text }: Word): string => /(?:ed|ing|[^s]s)$/.exec(text)?.[0].replace(/^.s$/, 's') ?? ''
  const isBare = endingOf(source) === '' && baseForms(source.text)[0] === source.text && /[^yshxo]$/.test(source.text)
  if (endingOf(said) === 's' && isBare) return replaced(claim, said, `${source.text}s`)
  return restore(claim, passage, said.text)
}

/** Puts back the source's few words where the two differ over `word`. If they differ by more, quotes the source. */
export function restore(claim: string, passage: string, word: string): string {
  const split = (text: string): string[] => oneLine(text).split(' ')
  const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
  const [words, original] = [split(claim), split(passage)]
  const wanted = bare(split(word)[0] ?? '')
  const changes = diffArrays(words.map(bare), original.map(bare))
  let [inClaim, inPassage] = [0, 0]
  for (let at = 0; at < changes.length; at++) {
    const first = at
    const [claimStart, passageStart] = [inClaim, inPassage]
    for (let change = changes[at]; change && (change.added || change.removed); change = changes[++at]) {
      if (change.removed) inClaim += change.count
      else inPassage += change.count
    }
    const [lost, found] = [words.slice(claimStart, inClaim), original.slice(passageStart, inPassage)]
    const firm = lost.findIndex((each) => /^(?:will|would|must)$/.test(each))
    if (firm >= 0 && /^(?:may|might|could)$/.test(wanted) && found.includes(wanted))
      return words.with(claimStart + firm, wanted).join(' ')
    const isLastWord = lost.length === 1 && found.length === 1
    const isAnchored =
      first > 0 && (at < changes.length || isLastWord) && lost.length <= SMALL_CHANGE && found.length <= SMALL_CHANGE
    if (isAnchored && [...lost, ...found].some((each) => bare(each) === wanted))
      return words.toSpliced(claimStart, lost.length, ...found).join(' ')
    inClaim += changes[at]?.count ?? 0
    inPassage += changes[at]?.count ?? 0
  }
  return quoteInstead(claim, passage)
}
