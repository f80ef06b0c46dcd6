/**
 * Model-labelled: a language model read an even sample of each docket's distinct comments (of a long one, its opening
 * and its close). An id is the last part of the document id. The held-out part was labelled after the rules were written.
 */
export const LABELLED = [
  {
    docket: 'OPM-2025-0004',
    question: '',
    reversed: 'Should the proposed rule be withdrawn?',
    parts: {
      tuning: {
        against: `0002 0017 0049 0064 0080 0096 0111 0127 0144 0160 0176 0191 0206 0224 0241 0257 0274 0292 0309 0326 0341 0373 0389 0405
          0421 0439 0458 0474 0493 0508 0524 0542 0558 0574 0591 0606 0621 0639 0655 0673 0688 0704 0721 0737 0753 0773 0788 0805 0824
          0862 0879 0895 0916 0933 0968 0984`,
        unclear: '0033 0358 0842 0951',
      },
    },
  },
  {
    docket: 'CMS-2022-0163',
    question: '',
    reversed: 'Should CMS abandon the national directory?',
    parts: {
      tuning: {
        for: '0010 0017 0030 0052 0062 0093 0103 0495',
        against: '0072 0142 0163 0195 0230 0248 0271 0281 0296 0328 0342 0383 0395 0433 0470',
        mixed: '0002 0039 0420',
        unclear: '0024 0045 0081 0122 0409 0448 0557 0595 0626',
      },
    },
  },
  {
    docket: 'USDA-2017-0002',
    question: 'Should there be work requirements?',
    reversed: 'Should work requirements be abolished?',
    parts: {
      tuning: {
        for: '0538 0629 1064 1207 1514 1919 2095 2777 3149 3298 3575 3747 4026',
        unclear: '0062 0193 0309 0418 0432 0929 4092',
      },
    },
  },
]
