import type { Dimension } from '../../../shared/voice'
import { capitalised, counted, listed } from '../../../shared/wording'
import { inHundred, leftOutCeiling, sum } from '../figures'
import { inGenre, type Line, NO_GENRE } from '../profile/line'
import type { Prose, Sample, Sentence } from '../prose'
import { type Finding, type Hit, quoteOf, type Spot, type Vocabulary, type VoiceRule } from '../rule'

/** `entry` names the member of a word list that was found, so that the author's own can be let through. */
export type Found = Spot & { entry?: string }

/** Something that a sentence does or does not do, and that authors do at very different rates. */
export type Habit = Pick<VoiceRule, 'id' | 'dimension' | 'examples'> & {
  /** Follows "Never uses". */
  name: string
  /** A case or two, for the profile, where the name alone might not be understood. */
  like?: string
  /** Finds the habit's name in a line of the profile, however the user words it. */
  about: RegExp
  find(sentence: Sentence, vocabulary: Vocabulary): Found[]
  advice: string
  /** Part of tone: an author may have it in one genre and never in another. */
  byGenre?: boolean
  /** Depends on the occasion, as "we" does, so its absence from a few samples does not show that the author shuns it. */
  occasional?: boolean
  inHeadings?: boolean
}

/** A short text may hold as many cases as one of this many sentences: two in ten is chance, not a habit. */
const SHORTEST = 25
/** Every case is flagged only if doing so would flag less than this share of a sample that was left out. */
const RARE = 0.005
/** Added to a limit, shared out over the samples: the fewer they are, the more of the author's range is unseen. */
const UNSEEN = 20
const NOT_WORTH_A_LIMIT = 60
const GENRE_NEEDS = { samples: 2, sentences: 40 }
const OCCASIONAL_NEEDS = { samples: 8, sentences: 300 }
/** Passing a limit is one fault of the whole draft, so a few flags show it, and more would only nag. */
const FLAGS_PAST_A_LIMIT = { listed: 3, other: 1 }
const CLUSTER = 'two in one sentence'
const NO_WORDS: Vocabulary = new Map()

function cases(habit: Habit, prose: Prose, vocabulary: Vocabulary): (Found & { sentence: Sentence })[] {
  return (habit.inHeadings ? prose.all : prose.sentences).flatMap((sentence) =>
    habit.find(sentence, vocabulary).map((found) => ({ ...found, sentence })),
  )
}

const sentencesIn = (samples: Sample[]): number => sum(samples.map(({ sentences }) => sentences.length))

function learn(habit: Habit, samples: Sample[]): Finding[] {
  const { id, dimension } = habit
  const name = habit.like ? `${habit.name} (${habit.like})` : habit.name
  const found = new Map(samples.map((sample) => [sample, cases(habit, sample, NO_WORDS)]))
  const all = [...found.values()].flat()
  const never = (group: Sample[]): string => `uses ${name}: 0 in ${counted(sentencesIn(group), 'sentence')}.`
  const total = sentencesIn(samples)
  const isEnough = (group: Sample[], needs: typeof GENRE_NEEDS): boolean =>
    group.length >= needs.samples && sentencesIn(group) >= needs.sentences
  if (all.length === 0 && (!habit.occasional || isEnough(samples, OCCASIONAL_NEEDS)))
    return [{ id, dimension: 'never does', text: `Never ${never(samples)}`, quote: null }]

  const usedIn = new Map<string, Set<Sample>>()
  for (const [sample, own] of found)
    for (const { entry } of own) if (entry) usedIn.set(entry, (usedIn.get(entry) ?? new Set<Sample>()).add(sample))
  // With a sample left out, a listed word that only it uses would have been flagged.
  const leftOut = [...found].map(([{ sentences }, own]) => ({
    flagged: own.filter(({ entry }) => !entry || usedIn.get(entry)?.size === 1).length,
    whole: Math.max(SHORTEST, sentences.length),
  }))
  const ceiling = leftOutCeiling(leftOut.map(({ flagged, whole }) => (100 * flagged) / whole))
  const limit = Math.ceil(ceiling + UNSEEN / samples.length)
  const isRare = usedIn.size > 0 && sum(leftOut.map(({ flagged }) => flagged)) <= Math.max(1, RARE * total)
  const except = usedIn.size > 0 ? `, except ${listed([...usedIn.keys()].sort().map((entry) => `“${entry}”`))}` : ''
  const order = isRare
    ? ` Flag them${except}.`
    : limit < NOT_WORTH_A_LIMIT
      ? ` Flag more than ${limit} in 100${usedIn.size > 0 ? ` or ${CLUSTER}` : ''}${except}.`
      : ''
  const showing = new Set(all.map(({ sentence }) => sentence))
  const text = `${capitalised(name)}: ${inHundred(all.length, total)} in 100 sentences.${order}`
  const findings: Finding[] = [{ id, dimension, text, quote: quoteOf(samples, (sentence) => showing.has(sentence)) }]

  if (habit.byGenre)
    for (const [genre, group] of Map.groupBy(samples, (sample) => sample.genre)) {
      // An absence says something only where the rate elsewhere would have shown a few cases.
      const expected = (all.length * sentencesIn(group)) / Math.max(1, total - sentencesIn(group))
      if (
        genre !== NO_GENRE &&
        isEnough(group, GENRE_NEEDS) &&
        expected >= 3 &&
        group.every((sample) => found.get(sample)?.length === 0)
      )
        findings.push({
          id: `${id}:${genre}`,
          dimension: 'tone by genre',
          text: `${inGenre(genre)}: never ${never(group)}`,
          quote: null,
        })
    }
  return findings
}

function check(habit: Habit, draft: Prose, line: Line, vocabulary: Vocabulary): Hit[] {
  if (line.order === 'allow') return []
  const except = new Set(line.except.map((phrase) => phrase.toLowerCase()))
  const found = cases(habit, draft, vocabulary).filter(
    ({ entry, sentence, start, end }) =>
      !except.has(entry?.toLowerCase() ?? '') && !except.has(sentence.own.slice(start, end).toLowerCase()),
  )
  const count = draft.sentences.length
  const allowed = Math.ceil(((line.limit ?? 0) * Math.max(SHORTEST, count)) / 100)
  const dimension: Dimension = line.genre ? 'tone by genre' : habit.dimension
  const where = line.genre ? `${inGenre(line.genre)}, you` : 'You'
  const evidence = /: 0 in [\d,]+ sentences/.exec(line.text)?.[0] ?? ''
  const reasonFor = (entry: string | undefined): string => {
    if (line.limit)
      return `Your profile allows ${habit.name} in ${line.limit} of 100 sentences; this draft has ${found.length} in ${count}.`
    return entry && (except.size > 0 || line.dimension !== 'never does')
      ? `“${capitalised(entry)}” is not in your profile, which rules out other ${habit.name}.`
      : `${where} never use ${habit.name}${evidence}.`
  }
  const shown = line.limit ? FLAGS_PAST_A_LIMIT[found[0]?.entry ? 'listed' : 'other'] : Infinity
  const inSentence = Map.groupBy(found, ({ sentence }) => sentence)
  return found.flatMap((each, at) => {
    const together = line.wording.includes(CLUSTER) ? (inSentence.get(each.sentence)?.length ?? 0) : 0
    if (together < 2 && (at < allowed || at >= allowed + shown)) return []
    const reason =
      together < 2
        ? reasonFor(each.entry)
        : `This sentence has ${together} ${habit.name}; your profile allows one at a time.`
    return [{ ...each, dimension, reason, advice: habit.advice }]
  })
}

/** Flags every case of a habit that the author lacks, and of any other, the cases past the author's highest rate. */
export function habitRule(habit: Habit): VoiceRule {
  const { id, dimension, examples, about } = habit
  return {
    id,
    dimension,
    examples,
    learn: (samples) => learn(habit, samples),
    reads: ({ order, wording }) => order !== null && about.test(wording),
    check: (draft, line, vocabulary) => check(habit, draft, line, vocabulary),
  }
}
