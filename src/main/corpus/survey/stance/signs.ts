import { stemOf } from '../../../text/words'

/**
 * Stance is read from a sentence rewritten as one sign a word: "I do not support this rule" is `INSDP`. A word with no
 * part in taking sides is a dot, and one that may stand anywhere in such a phrase, as "strongly" may, has no sign.
 */
const BY_WORD: Record<string, string> = {
  '': `am do does did to of for in with a an any all so very too also just really here today hereby writing write express voice state
    register like want wish strong strongest strongly full fully firm firmly wholeheartedly vehemently completely totally absolutely
    respectfully deeply adamantly highly entirely categorically unequivocally proposed new that think believe feel have has been
    fight immediately ever even further fundamentally directly significantly severely seriously greatly only extremely`,
  I: "i we i'm we're i'd we'd",
  Y: 'my our',
  N: "not no never don't dont doesn't cannot can't nobody neither nor",
  NB: "isn't aren't",
  WN: "won't wouldn't",
  MN: "shouldn't shouldnt mustn't",
  IO: 'opposes objects',
  zS: 'supports endorses applauds welcomes commends',
  D: 'this these such',
  d: 'the your',
  t: 'it',
  B: "be is are being it's",
  M: 'should must ought need needs please urge urges urging ask implore recommend recommends request',
  W: 'would will',
  C: 'because since but although though while whereas unless as if when which who whoever',
  X: 'concerned worried alarmed dismayed troubled',
  U: 'without failure failing otherwise current existing',
  E: 'creation establishment development implementation adoption introduction consideration concept establishing creating',
}
const BY_STEM: Record<string, string> = {
  O: 'oppose opposition object objection disagree reject against disapprove condemn denounce',
  S: 'support endorse applaud welcome favor favour agree commend',
  P: 'rule proposal regulation change plan bill measure idea amendment policy action effort initiative reform rulemaking',
  A: 'adopt finalize approve pass implement enact proceed advance introduce allow permit legalize legal happen forward reinstate',
  K: 'keep kept save preserve retain maintain continue stay remain restore',
  R: `withdraw withdrawn withdrawal rescind abandon reconsider stop scrap ban abolish abolition end prohibit prohibition repeal eliminate
    remove cut lose lost strip outlaw forbid forbidden illegal criminalize cancel discontinue rid drop`,
  H: `undermine threaten threat harm harmful erode destroy dangerous terrible horrible awful bad mistake wrong unconstitutional unlawful hurt
    weaken damage devastate jeopardize endanger violate violation unacceptable misguided disaster disastrous reckless detrimental politicize
    outrageous overreach cripple gut dismantle worsen cruel immoral unethical unfair inhumane`,
  G: 'good great excellent wonderful amazing fabulous fantastic sensible overdue beneficial benefit helpful valuable improve',
}

const entries = (lists: Record<string, string>, keyOf: (word: string) => string): [string, string][] =>
  Object.entries(lists).flatMap(([sign, words]) =>
    words.split(/\s+/).map((word): [string, string] => [keyOf(word), sign]),
  )
const WORDS = new Map(entries(BY_WORD, (word) => word))
const STEMS = new Map(entries(BY_STEM, stemOf))

export function signOf(word: string, stem: string): string {
  const sign = WORDS.get(word) ?? STEMS.get(stem) ?? '.'
  // "Adopt this rule" asks for it; "adopting this rule" goes on to say what would follow.
  return sign === 'A' && /(?:ing|al)$/.test(word) && word !== 'legal' ? 'E' : sign
}
