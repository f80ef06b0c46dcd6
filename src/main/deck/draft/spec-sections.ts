import { type DeliveryContext, findDeliveryContext } from '../../../shared/deck-types'
import { figuresOf } from '../../text/numbers'

/** The text under the first heading that matches, at whatever level. */
export function sectionOf(markdown: string, name: RegExp): string {
  const pieces = markdown.replace(/<!--[\s\S]*?-->/g, '').split(/^#{1,4}[ \t]+(.+)$/m)
  return (
    pieces.find((_, at) => at > 0 && at % 2 === 0 && name.test(pieces[at - 1]?.replace(/^\W+/, '') ?? ''))?.trim() ?? ''
  )
}

/** What a spec holds its deck to. Of a range of slides, the upper end is the budget. */
export function limitsOfSpec(markdown: string): { type?: string; deliveryContext?: DeliveryContext; slides?: number } {
  const budget = sectionOf(markdown, /^slide budget/i).replace(/^\W*one\b/i, '1')
  const figures = figuresOf(budget)
  const isRange = /^\s*(?:-|–|to)\s*$/.test(budget.slice(figures[0]?.end, figures[1]?.start ?? 0))
  return {
    type: sectionOf(markdown, /^(?:deck )?type/i).replace(/^\W+|\W+$/g, '') || undefined,
    deliveryContext: findDeliveryContext(
      /pre.?read|stand.?alone|live/i.exec(sectionOf(markdown, /^delivery/i))?.[0] ?? '',
    ),
    slides: Math.round(figures[isRange ? 1 : 0]?.value ?? 0) || undefined,
  }
}
