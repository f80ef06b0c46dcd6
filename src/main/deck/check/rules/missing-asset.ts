import { eachPiece, type Rule } from '../rule'

/** What a build draws where a picture should have been. */
const STAND_IN = /^Missing picture: (.+)/s

export const rule: Rule = {
  id: 'missing-asset',
  severity: 'error',
  check: eachPiece(({ missing, text }, { format }) => {
    const cause = missing ?? (format === 'source' ? undefined : STAND_IN.exec(text.trim())?.[1])
    return cause && `A picture is missing: ${cause}`
  }),
}
