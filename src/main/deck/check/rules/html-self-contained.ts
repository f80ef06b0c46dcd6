import { clipped } from '../../../text/sentences'
import type { Fault, Rule } from '../rule'

export const rule: Rule = {
  id: 'html-self-contained',
  severity: 'warning',
  check: ({ html }) =>
    (html?.requests ?? []).map(
      ({ slide, address, inline }): Fault => ({
        slide,
        message: `It loads ${clipped(address, 90)} from outside the file, so it will not be whole offline or when sent on.`,
        mend: inline && { edits: [inline], did: `Put ${clipped(address, 90)} inside the file.` },
      }),
    ),
}
