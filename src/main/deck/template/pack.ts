import { basename, dirname, extname, join } from 'node:path'
import { zipSync } from 'fflate'
import { stringify } from 'yaml'
import type { OutputOf } from '../../../shared/api/route'
import type { templateRoutes } from '../../../shared/api/template'
import { ProblemError } from '../../../shared/problem'
import { slugOf } from '../../../shared/wording'
import { besidePath, writeGuarded } from '../../workspace/guarded'
import { readResource, resourcePath } from '../../workspace/install'
import { loadDeck } from '../load'
import { writeDeck } from '../output'
import { FIXED_TIME } from '../painters/painter'
import { paintPptx } from '../painters/pptx'
import { Package } from '../painters/pptx/package'
import { isUntouchedZip, sealedZip } from '../seals'
import { factsMarkdown, findingsOf, inMarkdown } from './facts'
import { readTemplate, type Template } from './read'
import { withoutSlides } from './strip'

export type PackRequest = { file: string; out: string; force?: boolean }

function skillPage(name: string, { file, master }: Template): string {
  const title = basename(file, extname(file)).replace(/[<>]/g, '')
  const description = `Makes PowerPoint decks on the "${title}" template, with its layouts, placeholders, fonts and colours. Use it when slides have to follow this template.`
  const guide = readResource('template/skill.md').replace('{{title}}', () => inMarkdown(title))
  return `---\n${stringify({ name, description }, { lineWidth: 0 })}---\n\n${guide}\n## The template\n\n${factsMarkdown(findingsOf(master))}\n`
}

/** The template with a page on how to use it, as one file to hand on, and beside it a deck that shows its look. */
export async function packTemplate({
  file,
  out,
  force = false,
}: PackRequest): Promise<OutputOf<typeof templateRoutes.pack>> {
  const template = await readTemplate(file)
  const target = /\.(?:skill|zip)$/i.test(out) ? out : `${out}.skill`
  const stem = basename(target, extname(target))
  const [name, example] = [
    slugOf(stem).slice(0, 64).replace(/-$/, '') || 'template',
    join(dirname(target), `${stem}-example.pptx`),
  ]
  if (example === file || target === file)
    throw new ProblemError({
      code: 'usage.flag',
      file,
      cause: 'This would be written over the template itself.',
      next: 'Choose another --out.',
    })
  const root = resourcePath('template')
  const deck = await paintPptx(await loadDeck({ root, source: join(root, 'example.json'), template: file }))
  const skill = zipSync(
    {
      [`${name}/SKILL.md`]: Buffer.from(skillPage(name, template)),
      [`${name}/assets/template.pptx`]: [new Package(withoutSlides(template.deck)).toBytes(), { level: 0 }],
    },
    { mtime: FIXED_TIME },
  )
  const edited = writeGuarded(target, sealedZip(skill), { isUntouched: isUntouchedZip, force })
  const written = writeDeck(example, 'pptx', deck, force)
  return {
    file: edited ? besidePath(edited.file ?? target) : target,
    example: written.file,
    warnings: [...(edited ? [edited] : []), ...written.warnings],
  }
}
