import { wordListRule } from '../kinds/word-list'

// As a noun, "leverage" is a term of finance.
const LEVERAGE = ['a', 'an', 'the', 'this', 'these', 'our', 'its', 'their', 'your'].map(
  (next) => `leverage ${next} > use ${next}`,
)

export const rule = wordListRule({
  id: 'inflated-word',
  dimension: 'vocabulary',
  name: 'inflated words',
  like: 'utilise, pivotal',
  about: /\b(?:inflated|pompous|fancy) (?:words?|language)/,
  advice: 'Use the everyday word.',
  entries: `utilise* > use, utilisation > use, leverages > uses, leveraging > using, commence* > start, endeavour*,
    ${LEVERAGE.join(',')},
    facilitate* > help, necessitate* > require, elucidate* > explain, expedite*, ameliorate* > improve,
    underscore* > stress, showcase*, garner* > attract / earn, bolster* > strengthen, enhance* > improve,
    ascertain*, disseminate*, operationalise*, incentivise* > encourage, encompass* > cover / include, exemplify*,
    epitomise*, delve into > look into / dig into, delves into > looks into / digs into,
    delved into > looked into, delving into > looking into / digging into, delve*, embark* on, embark* upon,
    spearhead*, foster* > encourage, cultivate*, harness*, augment*, strive, strives, striving,
    numerous > many, a plethora of > plenty of, a myriad of > many, myriad, a multitude of > many, sufficient,
    subsequently > later, henceforth > from now on, heretofore, aforementioned, notwithstanding, whilst > while,
    amidst > amid, methodologies > methods, efficacious > effective, advantageous > useful / helpful,
    paramount, pivotal > key / central, crucial > important / key, imperative, indispensable, integral to > part of,
    multifaceted > complex, intricate > complex, intricacies > details, nuanced, meticulous > careful,
    meticulously > carefully, comprehensive, robust, holistic, optimal, commendable, noteworthy, salient, adept,
    unwavering, steadfast, burgeoning > growing, ubiquitous, invaluable, profound, profoundly > deeply`,
  examples: {
    line: 'Flag inflated words, except “robust”.',
    flags: [
      ['We utilized the old ramp.', 'We used the old ramp.'],
      ['Utilising it is an intricate job.', 'Using it is a complex job.'],
      ['The plan is holistic.', null],
    ],
    passes: [
      'The ramp is robust.',
      'We hired Pivotal Marine.',
      'She called it “a holistic plan”.',
      'Foster Lane is shut.',
    ],
  },
})
