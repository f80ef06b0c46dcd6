import type { Line } from './profile/line'
import type { VoiceRule } from './rule'

export const RULES: VoiceRule[] = Object.values(
  import.meta.glob<VoiceRule>('./rules/*.ts', { eager: true, import: 'rule' }),
)

export function rulesReading(line: Line): VoiceRule[] {
  const reading = RULES.filter((rule) => rule.reads(line))
  // "Never uses semicolons" rules out the mark, not the word "semicolons".
  return reading.length > 1 && line.quoted.length === 0 ? reading.filter(({ everyLine }) => !everyLine) : reading
}
