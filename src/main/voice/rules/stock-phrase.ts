import { verbForms, wordListRule } from '../kinds/word-list'

const ROLES = verbForms('play').flatMap((verb) =>
  ['crucial', 'vital', 'key', 'pivotal', 'significant', 'critical', 'central'].map((kind) => `${verb} a ${kind} role`),
)

export const rule = wordListRule({
  id: 'stock-phrase',
  dimension: 'vocabulary',
  name: 'stock phrases',
  like: 'game-changer, testament to',
  about: /\b(?:stock phrases?|clich[eé]s?|buzzwords?|jargon)/,
  advice: 'Say what happened, or what it does, in its place.',
  entries: `${ROLES.join(',')}, testament to, tapestry, realm, beacon, cornerstone, linchpin, catalyst for, hallmark,
    paradigm shift, game-changer, game changer, game-changing, cutting-edge, state-of-the-art, groundbreaking,
    best-in-class, world-class, next-generation, transformative, revolutionise*, innovative, unparalleled, unprecedented,
    seamless > smooth, seamlessly > smoothly, synergy, synergies, empower*, unlock* the, unleash*, elevate*, streamline*,
    resonate*, captivate*, navigate* the, pave* the way, shed light on, sheds light on, shedding light on,
    at the forefront, at the heart of, at its core, deep dive, dive into, move* the needle, low-hanging fruit,
    circle* back, touch* base, going forward > from now on, moving forward, at the end of the day, win-win,
    double-edged sword, ever-evolving, ever-changing, fast-paced, evolving landscape, changing landscape, digital age,
    vibrant, bustling, thriving, breathtaking, stunning, awe-inspiring, renowned, compelling, remarkable, exceptional,
    impactful, actionable, valuable insights, key takeaway, key takeaways, stark reminder, far-reaching, wide range of,
    wide array of, diverse range of, treasure trove, indelible, lasting impact, brighter future, endless possibilities,
    cannot be overstated, look no further, stands as a, serves as a, thought-provoking, embrace* the, journey of`,
  examples: {
    line: 'Never uses stock phrases.',
    flags: [
      ['The change was seamless.', 'The change was smooth.'],
      ['Ferries play a vital role here.', null],
    ],
    passes: ['She played a role in the film.', 'We lit the lamp at Beacon Point.'],
  },
})
