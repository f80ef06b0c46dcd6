/** What a deck opens with, after its title. */
export type Opening = 'recommendation' | 'question' | 'context' | 'impact'

export type Audience = {
  kind: 'executives' | 'board' | 'peers' | 'other teams' | 'general'
  opening: Opening
  /** Whether method and second slides on a topic belong in the main deck. */
  detail: boolean
  words: RegExp
}

const AUDIENCES: Audience[] = [
  {
    kind: 'board',
    opening: 'question',
    detail: false,
    words: /\b(?:board|trustees|investors?|governors|shareholders|council(?:lors)?)\b/i,
  },
  {
    kind: 'executives',
    opening: 'recommendation',
    detail: false,
    words:
      /\b(?:exec\w*|leader\w*|c-(?:suite|level)|c[efotimp]o|[se]?vps?|directors?|chiefs?|heads? of|(?:senior )?management|ministers?|secretary|commissioners?|boss|mayor)\b/i,
  },
  {
    kind: 'other teams',
    opening: 'impact',
    detail: false,
    words:
      /\b(?:(?:other|partner|another) (?:teams?|departments?)|cross[- ]?(?:functional|team)|stakeholders|sales|marketing|support|customer success|all[- ]hands|customers|partners)\b/i,
  },
  {
    kind: 'peers',
    opening: 'context',
    detail: true,
    words:
      /\b(?:peers?|colleagues|team|engineer\w*|developers|analysts|researchers|economists|scientists|designers|product managers|pms|staff|working group)\b/i,
  },
]
const GENERAL: Audience = { kind: 'general', opening: 'recommendation', detail: false, words: /$^/ }

/** The kind that the description names first: "the team that reports to the board" is a team. */
export function audienceOf(description: string): Audience {
  const found = AUDIENCES.map((audience) => ({ audience, at: description.search(audience.words) })).filter(
    ({ at }) => at >= 0,
  )
  return found.sort((a, b) => a.at - b.at)[0]?.audience ?? GENERAL
}

export const OPENING_NAMES: Record<Opening, string> = {
  recommendation: 'the takeaway',
  question: 'the strategic question',
  context: 'the context',
  impact: 'what it means for the audience',
}
