import { counted } from '../../../../shared/wording'
import type { Rule } from '../rule'

/** Fewer folders than slides is no fault: they may hold only the slides that were rebuilt. */
export const rule: Rule = {
  id: 'content-count',
  severity: 'warning',
  check: ({ slides, contentFolders = 0 }) =>
    contentFolders > slides.length
      ? [
          {
            slide: null,
            message: `The content folder has ${counted(contentFolders, 'slide')}, and the deck only ${slides.length}. Build the deck again.`,
          },
        ]
      : [],
}
