/**
 * Model-labelled: a language model read an even sample of each docket's distinct comments (of a long one, its opening
 * and its close). An id is the last part of the document id. Objecting to a part of the proposal counts as against.
 * No rule was written from the held-out part.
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
      'held out': {
        against: `0009 0025 0041 0056 0072 0088 0103 0120 0136 0151 0168 0183 0199 0215 0232 0250 0265 0282 0301 0317 0334 0350 0365 0382
          0397 0413 0430 0449 0465 0484 0500 0516 0533 0550 0567 0583 0598 0614 0629 0647 0663 0680 0696 0712 0728 0746 0764 0781 0798
          0815 0835 0854 0870 0887 0924 0959 0976 0994`,
        unclear: '0907 0942',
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
      'held out': {
        for: '0007 0021 0033 0056 0128 0504 0543 0552 0560',
        against: '0151 0181 0216 0238 0256 0275 0292 0314 0333 0366 0403 0413 0429 0450 0620',
        mixed: '0386 0481',
        unclear: '0014 0027 0042 0049 0068 0078 0087 0097 0109 0116 0441 0583 0606 0640',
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
      'held out': {
        for: '0554 0651 0805 0941 1444 1527 1676 1933 2755 2833 3064 3228 3297 3485 3602 3975',
        unclear: '0120 0339 0428 1086 2378 3774 4093',
      },
    },
  },
]
