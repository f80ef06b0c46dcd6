// The app's form for a rubric. The text stays the truth: each change rewrites only its own lines.

export const EVIDENCE = {
  figures: 'Figures',
  sources: 'Sources and named authorities',
  reasoning: 'Reasoning',
  experience: 'Experience at first hand',
  proposals: 'Proposals',
} as const
export type EvidenceKind = keyof typeof EVIDENCE
export const EVIDENCE_KINDS = Object.keys(EVIDENCE) as EvidenceKind[]

export type Section = 'Question' | 'Favour' | 'Discount' | 'What counts'
const HINT = /<!--[\s\S]*?-->/g

const sectionPattern = (name: Section): RegExp =>
  new RegExp(`^(##[ \\t]+${name.replace('our', 'ou?r')}[^\\n]*\\n?)([\\s\\S]*?)(?=^## |$(?![\\s\\S]))`, 'im')

function bodyOf(rubric: string, name: Section): string {
  return (sectionPattern(name).exec(rubric)?.[2] ?? '').replace(HINT, '').replace(/^\s+|\n+$/g, '')
}

/** A section as one line of a form. A space at its end stays, since the next word may be on its way. */
export function lineOf(rubric: string, name: Section): string {
  const body = bodyOf(rubric, name)
  return name === 'Question' ? body.replaceAll('\n', ' ') : body.replace(/^[-*+] +/gm, '').replace(/\n+/g, ', ')
}

export function withSection(rubric: string, name: Section, body: string): string {
  const pattern = sectionPattern(name)
  if (!pattern.test(rubric)) return `${rubric.trimEnd()}\n\n## ${name}\n\n${body}\n\n`
  return rubric.replace(pattern, (_all, heading: string, old: string) =>
    [heading.trimEnd(), ...(old.match(HINT) ?? []), body, ''].join('\n\n'),
  )
}

const weightPattern = (kind: EvidenceKind): RegExp => new RegExp(`^(\\W*${kind}[^:\\n]*:[^\\w\\n]*)(\\w*)`, 'im')

export function weightIn(rubric: string, kind: EvidenceKind): string {
  return weightPattern(kind).exec(bodyOf(rubric, 'What counts'))?.[2]?.toLowerCase() ?? 'normal'
}

export function withWeight(rubric: string, kind: EvidenceKind, weight: string): string {
  const body = bodyOf(rubric, 'What counts')
  const changed = weightPattern(kind).test(body)
    ? body.replace(weightPattern(kind), (_all, lead: string) => lead + weight)
    : `${body}\n- ${EVIDENCE[kind]}: ${weight}`.trim()
  return withSection(rubric, 'What counts', changed)
}
