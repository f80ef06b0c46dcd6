import { basename, dirname, extname, join } from 'node:path'
import { type Document, parseDocument } from 'yaml'
import { type DeckTemplate, NO_TEMPLATE, ROLE_NAMES, type RoleName } from '../../../shared/api/template'
import { ProblemError } from '../../../shared/problem'
import { readBytes, writeIfChanged } from '../../workspace/files'
import { deckPaths, resolveInside, workspacePath } from '../../workspace/paths'
import type { DeckRef } from '../load'
import { LIMITS, readOfficeFile } from '../ooxml/archive'
import { ownStyle } from '../style/choose'
import { withRoles } from '../style/load'
import { StyleFile } from '../style/style-file'
import { readYamlSource } from '../validate'
import { readChartTemplate } from './chart-template'
import { CHART_FILE, filesIn, findTemplate, TEMPLATE_FILE, templateFolder } from './find'
import { findingsIn, isPdf } from './inspect'
import { readTemplate } from './read'
import { thumbnailsOf } from './thumbnails'

// What the studio does with templates. Every choice is kept in the deck's `style.yaml`.

/** The rest of the file stays as it was written, comments too. */
async function changeStyle(
  ref: DeckRef,
  change: (document: Document, style: StyleFile, folder: string) => void,
): Promise<{ file: string }> {
  const { file, text } = await ownStyle(ref)
  const [{ value }, document] = [readYamlSource(text, file, StyleFile), parseDocument(text)]
  change(document, value, dirname(file))
  writeIfChanged(file, document.toString({ lineWidth: 0 }))
  return { file }
}

export function chooseTemplate({ name, ...ref }: DeckRef & { name: string }): Promise<{ file: string }> {
  return changeStyle(ref, (document, { template }, folder) => {
    const path = name === NO_TEMPLATE ? name : workspacePath(folder, resolveInside(templateFolder(ref.root), name))
    const key = CHART_FILE.test(name) ? 'chart' : 'path'
    // Layouts chosen for one template mean nothing in another.
    if (key === 'path' && path !== template?.path && document.contents) document.delete('layouts')
    document.set('template', { ...template, [key]: path })
  })
}

export function chooseLayout({
  role,
  layout,
  ...ref
}: DeckRef & { role: RoleName; layout?: number }): Promise<{ file: string }> {
  return changeStyle(ref, (document, { layouts }) => {
    const { [role]: _, ...others } = layouts ?? {}
    document.set('layouts', layout === undefined ? others : { ...others, [role]: layout })
  })
}

/** Under its own name, unless another file has that. */
function copyIn(root: string, file: string, bytes: Buffer): string {
  const extension = extname(file)
  const stem = basename(file, extension).replace(/^[.~$]+/, '') || 'template'
  for (let count = 1; ; count++) {
    const name = `${stem}${count > 1 ? ` ${count}` : ''}${TEMPLATE_FILE.test(file) || CHART_FILE.test(file) ? extension : '.pptx'}`
    if (readBytes(join(templateFolder(root), name))?.equals(bytes) === false) continue
    writeIfChanged(join(templateFolder(root), name), bytes)
    return name
  }
}

export async function addTemplate({
  root,
  slug,
  file,
}: {
  root: string
  slug?: string
  file: string
}): Promise<{ name: string }> {
  if (slug !== undefined && isPdf(readOfficeFile(file, LIMITS.templateBytes))) {
    const { style } = await findingsIn(file)
    await changeStyle({ root, slug }, (document, before) => {
      for (const key of ['dimensions', 'colors', 'typography'] as const)
        document.set(key, { ...before[key], ...style[key] })
      document.set('template', { ...before.template, path: NO_TEMPLATE })
    })
    return { name: basename(file) }
  }
  const { bytes } = await (CHART_FILE.test(file) ? readChartTemplate(file) : readTemplate(file))
  const name = copyIn(root, file, bytes)
  if (slug !== undefined) await chooseTemplate({ root, slug, name })
  return { name }
}

export async function templateOfDeck(ref: DeckRef): Promise<DeckTemplate> {
  const available = filesIn(templateFolder(ref.root), TEMPLATE_FILE).map((file) => basename(file))
  try {
    const { file: styleFile, text } = await ownStyle(ref)
    const { source } = deckPaths(ref.root, ref.slug)
    const style = readYamlSource(text, styleFile, StyleFile).value
    const found = findTemplate({ root: ref.root, source, styleFile }, style)
    const chart = found.crtx && basename(found.crtx)
    if (!found.template) return { available, chart }
    const template = await readTemplate(found.template)
    const pictures = await thumbnailsOf(template)
    return {
      available,
      chart,
      inUse: {
        name: basename(found.template),
        layouts: template.master.layouts.map(({ name }, at) => ({ name, picture: pictures[at] ?? '' })),
        roles: withRoles(template.master, style, () => {}).roles,
        chosen: (Object.keys(ROLE_NAMES) as RoleName[]).filter((role) => style.layouts?.[role] !== undefined),
      },
    }
  } catch (error) {
    if (error instanceof ProblemError) return { available, problem: error.problem }
    throw error
  }
}

export function dropChartTemplate(ref: DeckRef): Promise<{ file: string }> {
  return changeStyle(ref, (document, { template }) => document.set('template', { ...template, chart: NO_TEMPLATE }))
}
