import { baseForms, keyOfWord } from './word-forms'
import { PARTS, readSense, type Sense, type SenseId, sensesOf } from './wordnet'

/** How a word stands to others. Each set holds keys (see `keyOfWord`). */
export type Relatives = {
  /** Not in the dictionary, or there first of all as somebody's or some place's name. */
  mayBeName: boolean
  /** Known as nothing but an adverb, such as "currently". */
  isAdverb: boolean
  isVerb: boolean
  /** May stand in for it: synonyms, derived forms, and the next wider or narrower word. */
  alike: Set<string>
  opposite: Set<string>
}

// Pairs that are opposed in a report's sense, which a dictionary lists under neither word.
const OPPOSED = `increase rise raise grow growth high more gain expand boost climb surge jump up add above over exceed
  |decrease fall reduce reduction lower low cut decline drop shrink less fewer down dip slash below under loss
  ;support favor endorse back welcome approve accept agree praise|oppose reject against object criticize condemn refuse disagree deny
  ;improve strengthen good enhance benefit help outperform|worsen weaken bad harm hurt damage degrade hinder impair underperform
  ;before early prior previous|after later late subsequent next
  ;allow permit enable|forbid prohibit ban prevent block bar
  ;keep retain maintain continue|remove drop abandon scrap cancel stop end eliminate discontinue suspend
  ;profit surplus|loss deficit;cheap affordable|expensive costly;easy simple|hard difficult complex complicated
  ;required mandatory compulsory|optional voluntary;most majority|few minority;most maximum|least minimum
  ;with|without;include|exclude omit;save|spend waste;large big great huge|small little tiny;succeed success|fail failure`
  .split(';')
  .map((pair) => pair.split('|').map((side) => new Set(side.trim().split(/\s+/).map(keyOfWord))))

const SENSES_READ = 6
const STANDS_IN = new Set(['&', '+', '\\', '@', '~', '$', '^', '<', '='])
const cache = new Map<string, Relatives>()

function linked(sense: Sense, symbols: string[]): Sense[] {
  return sense.links.filter(({ symbol }) => symbols.includes(symbol)).map(readSense)
}

function addWords(keys: Set<string>, senses: Sense[]): void {
  for (const { words } of senses) for (const word of words) if (!word.includes('_')) keys.add(keyOfWord(word))
}

function lookUp(word: string): Relatives {
  const key = keyOfWord(word)
  const [alike, opposite] = [new Set<string>(), new Set<string>()]
  const found = PARTS.map((part): SenseId[] =>
    baseForms(word).reduce<SenseId[]>((senses, form) => (senses.length > 0 ? senses : sensesOf(form, part)), []),
  )
  for (const ids of found)
    for (const [rank, sense] of ids.slice(0, SENSES_READ).map(readSense).entries()) {
      addWords(alike, [sense, ...sense.links.filter(({ symbol }) => STANDS_IN.has(symbol)).map(readSense)])
      if (rank > 1) continue
      // Only the head of a cluster of adjectives has an antonym, and the rest share it.
      const direct = linked(sense, ['!'])
      const opposed =
        direct.length > 0 || rank > 0 ? direct : linked(sense, ['&']).flatMap((head) => linked(head, ['!']))
      addWords(opposite, [...opposed, ...(rank === 0 ? direct.flatMap((each) => linked(each, ['&'])) : [])])
    }
  for (const sides of OPPOSED)
    for (const [at, side] of sides.entries()) {
      if (!side.has(key)) continue
      for (const other of side) alike.add(other)
      for (const other of sides[1 - at] ?? []) {
        opposite.add(other)
        alike.delete(other)
      }
    }
  const bare = /^(?:un(?!der|i[fotqv])|non)(\p{L}{4,})$/u.exec(word)?.[1]
  if (bare) opposite.add(keyOfWord(bare))
  if (word.length > 4) for (const prefix of ['un', 'non']) opposite.add(keyOfWord(prefix + word))
  opposite.delete(key)
  for (const other of opposite) alike.delete(other)
  const [first] = found[0] ?? []
  const isPlural = baseForms(word).some((form) => form !== word && sensesOf(form, 'noun').length > 0)
  const isInstance =
    first !== undefined && !isPlural && found[1]?.length === 0 && linked(readSense(first), ['@i']).length > 0
  const [nouns, verbs, adjectives, adverbs] = found.map(({ length }) => length)
  return {
    mayBeName: found.every(({ length }) => length === 0) || isInstance,
    isAdverb: Boolean(adverbs && !nouns && !verbs && !adjectives),
    isVerb: (verbs ?? 0) > 0,
    alike,
    opposite,
  }
}

export function relativesOf(word: string): Relatives {
  let relatives = cache.get(word)
  if (!relatives) {
    if (cache.size > 20_000) cache.clear()
    relatives = lookUp(word)
    cache.set(word, relatives)
  }
  return relatives
}
