import { seededRandom } from '../../src/main/text/random'

const SYLLABLES =
  'ba ce di fo gu ha ke li mo nu pa re si to vu wa ber con dal fen gor lin mar nor pol ran sel tor ven'.split(' ')
const TOPICS = 12
const SHAPES = [
  'The N of the N would V the A N in our N.',
  'Our N cannot V a N without the A N.',
  'Every A N depends on the N, because the N must V its N.',
  'About # N in the N may V the N this year.',
  'A survey by the P found that # percent of N V the A N.',
  'I have worked with N and N for # years, and the N is A.',
  'This rule would cost the N $# for each A N.',
  'However, some N might V the N if the N is A.',
  'We recommend that the agency V the N before the N.',
]

/** An invented docket of any size: a long-tailed vocabulary, twelve topics, and a share of form letters. */
export function* inventDocket(size: number, { seed = 1, formLetters = 1 / 3, prefix = 'INV-2026-0001' } = {}) {
  const random = seededRandom(seed)
  const below = (limit: number) => Math.floor(random() * limit)
  const spell = (number: number): string =>
    SYLLABLES[number % SYLLABLES.length] +
    (number >= SYLLABLES.length ? spell(Math.floor(number / SYLLABLES.length)) : '')
  const rank = (limit: number) => Math.floor(limit ** random())
  const word = (topic: number) => spell(30 + (random() < 0.4 ? rank(150) * TOPICS + topic : 2000 + rank(40_000)))
  const proper = () => `${word(0).replace(/^./, (letter) => letter.toUpperCase())}`
  const fill = (slot: string, topic: number) =>
    slot === '#'
      ? String(2 + rank(900))
      : slot === 'P'
        ? `${proper()} Institute`
        : word(topic) + { N: 'ment', V: 'ify', A: 'al' }[slot]
  function prose(sentences: number) {
    const topic = below(TOPICS)
    const body = Array.from({ length: sentences }, () =>
      SHAPES[below(SHAPES.length)].replace(/\b[NVP]\b|(?<= )A\b|#/g, (slot) => fill(slot, topic)),
    )
    return [random() < 0.85 ? 'I oppose this rule.' : 'I support this rule.', ...body].join(' ')
  }
  const campaigns = Array.from({ length: Math.ceil(Math.sqrt(size) / 4) }, () => prose(12))
  for (let at = 1; at <= size; at++) {
    const letter = random() < formLetters ? campaigns[rank(campaigns.length + 1) - 1] : null
    const comment = letter
      ? `${letter}${random() < 0.1 ? `\n\n${prose(4)}` : ''}\n\nSincerely,\n${proper()} ${proper()}`
      : prose(1 + rank(45))
    yield { id: `${prefix}-${String(at).padStart(6, '0')}`, comment }
  }
}

export const docketLines = (...args: Parameters<typeof inventDocket>) =>
  [...inventDocket(...args)].map((record) => `${JSON.stringify(record)}\n`).join('')
