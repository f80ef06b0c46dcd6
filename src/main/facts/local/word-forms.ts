import { stemOf } from '../../text/words'

const IRREGULAR = new Map(
  `be was were been|become became|begin began begun|break broke broken|bring brought|build built|buy bought|catch caught
  |choose chose chosen|come came|deal dealt|draw drew drawn|drive drove driven|eat ate eaten|fall fell fallen|feel felt
  |fight fought|find found|flee fled|fly flew flown|forbid forbade forbidden|freeze froze frozen|get got gotten|give gave given
  |go went gone goes|grow grew grown|hear heard|hide hid hidden|hold held|keep kept|know knew known|lead led|leave left|lend lent
  |lose lost|make made|mean meant|meet met|pay paid|ride rode ridden|rise rose risen|run ran|say said|see saw seen|seek sought
  |sell sold|send sent|shoot shot|show shown|shrink shrank shrunk|sink sank sunk|sit sat|sleep slept|speak spoke spoken|spend spent
  |stand stood|steal stole stolen|strike struck|take took taken|teach taught|tell told|think thought|throw threw thrown
  |understand understood|wear wore worn|win won|withdraw withdrew withdrawn|write wrote written|die dying died|child children
  |man men|woman women|life lives|foot feet|criterion criteria|analysis analyses|good better best|bad worse worst
  |high higher highest|large larger largest|small smaller smallest|big bigger biggest|great greater greatest
  |fast faster fastest|slow slower slowest|long longer longest|short shorter shortest|easy easier easiest|hard harder hardest
  |new newer newest|old older oldest|young younger youngest|strong stronger strongest|weak weaker weakest|cheap cheaper cheapest
  |low lower lowest|safe safer safest|early earlier earliest|program programme programmes`
    .split('|')
    .flatMap((forms) => {
      const [base = '', ...others] = forms.trim().split(' ')
      return others.map((form): [string, string] => [form, base])
    }),
)

const ENDINGS: [RegExp, string][] = [
  [/ie[sd]$/, 'y'],
  [/(?<!s)s$/, ''],
  [/(?<=[sxzh])es$/, ''],
  [/(?:ed|ing|est|er)$/, 'e'],
  [/(?:ed|ing|est|er)$/, ''],
  [/(.)\1(?:ed|ing)$/, '$1'],
]

/** What the dictionary form of a lower-case word may be, the word itself first. */
export function baseForms(word: string): string[] {
  const regular = ENDINGS.filter(([ending]) => ending.test(word)).map(([ending, base]) => word.replace(ending, base))
  return [...new Set([IRREGULAR.get(word) ?? word, word, ...regular.filter((form) => form.length > 2)])]
}

/** One key for all forms of a word: irregular, accented, British or American. */
export function keyOfWord(word: string): string {
  const plain = /^[a-z']*$/.test(word) ? word : word.normalize('NFD').replace(/\p{M}/gu, '')
  return stemOf(
    (IRREGULAR.get(plain) ?? plain)
      .replace(/(?<=\w{3})our(?=s?$|ed$|ing$|abl|hood|it)/, 'or')
      .replace(/tre(s?)$/, 'ter$1'),
  )
}
