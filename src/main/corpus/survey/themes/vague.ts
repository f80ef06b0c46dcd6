import { stemOf } from '../../../text/words'

const stemsOf = (words: string): Set<string> => new Set(words.split(/\s+/).map(stemOf))

/** Words about writing a comment or a paper, and words that fit any sentence. They mark no theme. */
export const FILLER_STEMS: ReadonlySet<string> = stemsOf(
  `comment docket proposal proposed propose rule oppose opposition urge strongly write writing please thank concern believe think
  paper study find finding result evidence estimate use using used percent thing lot make made get go going say said see
  include including suggest express sincerely dear et seq al id ibid rfi nprm recommend recommendation section http https www com
  attach attachment submit regard appreciate behalf respectfully minute month week pm`,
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
    response detail able ability full general simply actually particularly especially clearly piece board committee door open man belief
    chance fellow goal`,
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

const HOLLOW_STEMS = stemsOf(
  `absolutely action address agree appear appropriate attention aware basically big careful carefully certainly clear completely
  consider consideration course critical crucial decision deep deeply definitely different difficult discuss end entire essential
  everybody extremely finally forward frankly generally given happen hard honestly hope huge indeed involved key little main major
  moment move necessary nobody note obviously opinion overall perspective possible pretty probably proper properly relevant
  remember right sense serious seriously side simple situation somebody somehow stakeholder step stuff subject sure tell thought
  topic totally true truly ultimately understand utmost view vital word worth wrong yes ahead account affect angle deserve
  circumstance consequence implication meaningful mind ought possibly several thorough thoughtful weigh
  bear broad care challenge complex context conversation debate direction else enough everywhere huge importance listen needless
  nowadays perhaps position realize recognize reflect repeat said seen share speak stand start stress talk tomorrow voice wish wonder`,
)

/** Whether a text could use it any number of times and say no more. */
export function isHollow(stem: string): boolean {
  return EMPTY_STEMS.has(stem) || HOLLOW_STEMS.has(stem)
}
