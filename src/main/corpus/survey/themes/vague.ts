import { stemOf } from '../../../text/words'

const stemsOf = (words: string): Set<string> => new Set(words.split(/\s+/).map(stemOf))

/** Words about writing a comment or a paper, and words that fit any sentence. They mark no theme. */
export const FILLER_STEMS: ReadonlySet<string> = stemsOf(
  `comment docket proposal proposed propose rule oppose opposition urge strongly write writing please thank concern believe think
  paper study find finding result evidence estimate use using used percent thing lot make made get go going say said see
  include including suggest express sincerely dear et seq al id ibid rfi nprm recommend recommendation section http https www com
  attach attachment submit regard appreciate behalf respectfully`,
)

/** Those, and words too vague to name a theme or to make an item's point. */
export const EMPTY_STEMS: ReadonlySet<string> = new Set([
  ...FILLER_STEMS,
  ...stemsOf(
    `support show effect large small new high higher low lower increase people person way year time day want need like know take
    give good bad great important many part number case example point issue fact level based able provide ensure allow two three
    first second long significant significantly likely document impact role various certain current specific kind type form sort
    reason idea problem question approach matter area aspect factor term order place today better best real whole
    american america country nation united state world change future serve work help keep put come look mean seem feel try become
    response detail able ability full general simply actually particularly especially clearly`,
  ),
])

/** Several names for one party. When one of them is the subject of a corpus, so are the others. */
export const PARTIES: ReadonlySet<string>[] = [
  'employee worker staff workforce personnel servant',
  'government federal agency administration',
  'company firm corporation',
  'health healthcare',
  'child children kid',
].map(stemsOf)
