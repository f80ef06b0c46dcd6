import { appendFileSync, rmSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { parseDocument } from 'yaml'
import { z } from 'zod'
import { NO_TEMPLATE } from '../../../shared/api/template'
import { counted } from '../../../shared/wording'
import { listFolder, readBytes, readDerivedJson, readText, toJson, writeIfChanged } from '../../workspace/files'
import { readResource } from '../../workspace/install'
import { workspacePath } from '../../workspace/paths'
import type { LoadedDeck } from '../load'
import type { TemplateUse } from './apply'
import { findingsOf, templateMarkdown } from './facts'

const RECORD = 'snapshot.json'
const Kept = z.object({ template: z.object({ sha256: z.string().regex(/^\w+$/) }) })
const Installed = z.object({ version: z.string() })
const OUR_FILES = /^(?:template\.p[op]tx|chart\.crtx|style\.yaml|TEMPLATE\.md|snapshot\.json)$/

/** A snapshot of another template is the only copy that may be left of it, so it is put by. */
function putBy(processing: string, folder: string, key: string): void {
  const before = readDerivedJson(join(folder, RECORD), Kept)?.template.sha256
  if (!before || before === key) return
  for (const { name } of listFolder(folder).filter((entry) => entry.isFile())) {
    const bytes = readBytes(join(folder, name))
    if (bytes) writeIfChanged(join(processing, 'earlier', before.slice(0, 12), name), bytes)
  }
}

function logOf(
  { scenes, style, warnings }: LoadedDeck,
  record: { time: string; version: string },
  lines: string[],
): string {
  return [
    `${record.time} Winnow ${record.version}`,
    ...[
      ...lines,
      ...scenes.map(
        ({ number, type, layout }) =>
          `slide ${number}: ${type}, on layout ${style.master.layouts.indexOf(layout)} (${layout.name})`,
      ),
      ...warnings.map(({ cause }) => `warning: ${cause}`),
    ].map((line) => `  ${line.replace(/\s+/g, ' ')}`),
    '\n',
  ].join('\n')
}

/** Keeps all that gave a deck its look in `processing/` beside it. `--style` with the copy of `style.yaml` builds the same deck again. */
export function keepSnapshot(built: string, loaded: LoadedDeck, { template, styleFile, crtx }: TemplateUse): void {
  const processing = join(dirname(built), 'processing')
  const [folder, near] = [join(processing, 'snapshot'), (file: string): string => workspacePath(dirname(built), file)]
  const copy = extname(template.file).toLowerCase() === '.potx' ? 'template.potx' : 'template.pptx'
  const style = parseDocument(readText(styleFile) ?? '')
  style.set('template', { ...loaded.loadedStyle.file.template, path: copy, chart: crtx ? 'chart.crtx' : NO_TEMPLATE })
  const record = {
    time: new Date().toISOString(),
    version: Installed.parse(JSON.parse(readResource('../package.json'))).version,
    source: near(loaded.source),
    output: basename(built),
    template: { name: basename(template.file), sha256: template.key },
    chartTemplate: crtx && basename(crtx.file),
  }
  const files: Record<string, string | Uint8Array> = {
    [copy]: template.bytes,
    ...(crtx && { 'chart.crtx': crtx.bytes }),
    'style.yaml': style.toString({ lineWidth: 0 }),
    'TEMPLATE.md': templateMarkdown(template.file, findingsOf(template.master), crtx?.style),
    [RECORD]: toJson(record),
  }
  putBy(processing, folder, template.key)
  for (const [name, content] of Object.entries(files)) writeIfChanged(join(folder, name), content, { durable: false })
  for (const { name } of listFolder(folder))
    if (OUR_FILES.test(name) && !(name in files)) rmSync(join(folder, name), { force: true })
  appendFileSync(
    join(processing, 'build.log'),
    logOf(loaded, record, [
      `built ${record.output} from ${record.source}: ${counted(loaded.scenes.length, 'slide')}`,
      `template ${record.template.name} (${template.key.slice(0, 12)})${crtx ? `, chart template ${record.chartTemplate}` : ''}`,
    ]),
  )
}
