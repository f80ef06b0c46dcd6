import { templateRoutes } from '../../shared/api/template'
import type { DropTarget } from '../app/navigation'
import { call } from '../engine/port'
import { toast } from '../ui/toasts'

/** A .pptx or a PDF is a template only where it is dropped on a deck; elsewhere it is something to read. */
export const isTemplate = (file: string, isOnDeck = false): boolean =>
  (isOnDeck ? /\.(?:p[op]t[xm]?|ppsx|crtx|pdf)$/i : /\.(?:potx|crtx)$/i).test(file)

export async function addTemplates(files: string[], deck?: string): Promise<void> {
  for (const file of files) {
    const { name } = await call(templateRoutes.add, { file, deck })
    const onDeck = /\.pdf$/i.test(file)
      ? `This deck now has the colours, fonts and margins of ${name}.`
      : /\.crtx$/i.test(file)
        ? `Charts in this deck now follow ${name}.`
        : `This deck is now on ${name}. You can change that under Look.`
    toast({ text: deck ? onDeck : `${name} is now among your templates. Each deck shows its template under Look.` })
  }
}

/** A file that can only be a template is taken as one, on whichever screen it is dropped. */
export function withTemplates(target: DropTarget): DropTarget {
  if (target.takesTemplates) return target
  return {
    ...target,
    async take(dropped) {
      const others = dropped.filter((file) => !isTemplate(file))
      await addTemplates(dropped.filter((file) => isTemplate(file)))
      if (others.length > 0 || dropped.length === 0) await target.take(others)
    },
  }
}
