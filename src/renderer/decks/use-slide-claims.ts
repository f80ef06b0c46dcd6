import { useEffect, useEffectEvent, useState } from 'react'
import type { PreviewSlide } from '../../shared/api/deck'
import type { TracedClaim } from '../../shared/api/trace'
import { useTrace } from '../trace/use-trace'

export type SlideClaims = {
  all: TracedClaim[]
  here: TracedClaim[]
  open: TracedClaim | undefined
  show(claim?: TracedClaim): void
  /** The `ref` of the picture whose words can be clicked. */
  watch(element: HTMLElement | null): void
}

const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '')

/** The picture is drawn line by line, and a line belongs to the claim that holds it along with most of its neighbours. */
function claimAt(line: Element, claims: TracedClaim[]): TracedClaim | undefined {
  const holds = ({ text }: TracedClaim, element: Element | null): boolean =>
    bare(element?.textContent ?? '') !== '' && bare(text).includes(bare(element?.textContent ?? ''))
  const fit = (claim: TracedClaim): number =>
    Number(holds(claim, line.previousElementSibling)) + Number(holds(claim, line.nextElementSibling))
  return claims.filter((claim) => holds(claim, line)).sort((a, b) => fit(b) - fit(a))[0]
}

export function useSlideClaims(file: string, text: string, current: PreviewSlide | undefined): SlideClaims {
  const all = useTrace(file, text)
  const [field, setField] = useState<Pick<TracedClaim, 'slide' | 'field'>>()
  const [picture, watch] = useState<HTMLElement | null>(null)
  const here = all.filter(({ slide }) => current && slide === current.sourceIndex + 1)
  const click = useEffectEvent(({ target }: MouseEvent) => {
    const line = target instanceof Element ? target.closest('text') : null
    setField(line ? claimAt(line, here) : undefined)
  })
  useEffect(() => {
    picture?.addEventListener('click', click)
    return () => picture?.removeEventListener('click', click)
  }, [picture])
  return {
    all,
    here,
    watch,
    show: setField,
    open: here.find((claim) => claim.slide === field?.slide && claim.field === field?.field),
  }
}
