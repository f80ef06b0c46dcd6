import { type CheckedClaim, CLAIM_LABEL_NAMES, type ClaimLabel, describeLabels } from '../../../shared/api/facts'
import { FAULT_NAMES } from '../../../shared/facts'
import type { Span } from '../../../shared/span'
import { listed } from '../../../shared/wording'
import { itemNameOf } from '../../corpus/files/items'
import { quoted } from '../../text/frames'
import { codeSpan, escapeMarkdown } from '../../text/markdown'
import { clipped } from '../../text/sentences'
import { claimsOf } from './claims'

const SECTIONS: Record<ClaimLabel, string> = {
  'agreed-issue': 'Both checkers found the same fault.',
  disputed: 'Only one checker found a fault, so the decision is yours.',
  'not-checked': 'There was nothing to check these against. They may be right or wrong.',
  clean: 'Neither checker found a fault against the passages shown.',
}

function cite({ file, quote }: Span): string {
  const where = /^https?:/i.test(file)
    ? `<${file.replace(/[\s<>]/g, encodeURIComponent)}>`
    : codeSpan(itemNameOf(file) ?? file.replace(/^\.winnow\/sources\/\w+\//, '').replace(/(?<=\.\w+)\.txt$/, ''))
  return quote === '' ? `Counted from ${where}` : `${escapeMarkdown(quoted(clipped(quote, 400)))} (${where})`
}

/** A sentence as it reads, since its footnote marks and links would lead nowhere in this file. */
function shown(markdown: string): string {
  const bare = markdown.replace(/\[\^[^\]\s]+\]/g, '')
  return escapeMarkdown(
    claimsOf(bare)
      .map(({ text }) => text)
      .join(' ') || bare,
  )
}

function entry({ id, text, findings, evidence, correction, reason }: CheckedClaim): string {
  const details = [
    ...findings.map(
      ({ checker, kind, material, explanation }) =>
        `${material ? 'Checker' : 'Note from checker'} ${checker}, ${FAULT_NAMES[kind].toLowerCase()}: ${escapeMarkdown(explanation)}`,
    ),
    ...evidence.map((span) => `Evidence: ${cite(span)}`),
    ...(correction === null ? [] : [`Correction: ${correction === '' ? 'remove the sentence.' : shown(correction)}`]),
    ...(reason ? [escapeMarkdown(reason)] : []),
  ]
  return [`- **${id}** ${shown(text)}`, ...details.map((detail) => `  - ${detail}`)].join('\n')
}

export function renderFactCheck({
  draft,
  engine,
  against,
  claims,
}: {
  draft: string
  engine: string
  against: string[]
  claims: CheckedClaim[]
}): string {
  const limits =
    engine === 'local' ? ' It compares words, figures and names, and can miss a fault that takes understanding.' : ''
  const blocks = [
    `# Fact-check of ${escapeMarkdown(draft)}`,
    escapeMarkdown(
      `${describeLabels(claims)} Checked against ${listed(against) || 'nothing'}. Engine: ${engine}.${limits}`,
    ),
    ...Object.entries(SECTIONS).flatMap(([label, meaning]) => {
      const own = claims.filter((claim) => claim.label === label)
      return [
        `## ${CLAIM_LABEL_NAMES[label as ClaimLabel]}`,
        ...(own.length > 0 ? [meaning, ...own.map(entry)] : ['None.']),
      ]
    }),
  ]
  return `${blocks.join('\n\n')}\n`
}
