import type { ReactNode } from 'react'
import type { Claim, Span } from '../../shared/span'

export function isSameSpan(a: Span | undefined, b: Span | undefined): boolean {
  return a !== undefined && a.file === b?.file && a.start === b.start && a.end === b.end
}

/** A sentence that opens the passage that it rests on. A link, because a button cannot wrap with the text around it. */
export function ClaimText({
  claim,
  open,
  onOpen,
  opensCounts,
}: {
  claim: Claim
  open: Span | undefined
  onOpen(span: Span): void
  opensCounts?: boolean
}): ReactNode {
  const span = claim.spans.find(({ quote }) => quote !== '') ?? (opensCounts ? claim.spans[0] : undefined)
  if (!span) return `${claim.text} `
  return (
    <>
      {/* biome-ignore lint/a11y/useValidAnchor: see above */}
      <a
        href="#source"
        className="claim"
        aria-current={claim.spans.some((each) => isSameSpan(each, open))}
        onClick={(event) => {
          event.preventDefault()
          onOpen(span)
        }}
      >
        {claim.text}
      </a>{' '}
    </>
  )
}
