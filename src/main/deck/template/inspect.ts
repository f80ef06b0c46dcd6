import { join } from 'node:path'
import type { OutputOf } from '../../../shared/api/route'
import type { templateRoutes } from '../../../shared/api/template'
import type { Problem } from '../../../shared/problem'
import { besidePath, sealOf, writeGuarded, writeSealed } from '../../workspace/guarded'
import { LIMITS, readOfficeFile } from '../ooxml/archive'
import { readChartTemplate } from './chart-template'
import { type Findings, findingsOf, styleYaml, templateMarkdown } from './facts'
import { readTemplate } from './read'

export type InspectRequest = { file: string; out?: string; crtx?: string; force?: boolean }

const SEAL = /# winnow:(\w+)\n$/
const isUntouchedYaml = (content: Buffer): boolean =>
  SEAL.exec(String(content))?.[1] === sealOf(String(content).replace(SEAL, ''))

export const isPdf = (bytes: Buffer): boolean =>
  bytes.subarray(0, 1024).includes('%PDF-') && bytes.toString('latin1', 0, 2) !== 'PK'

export async function findingsIn(file: string): Promise<Findings & { warnings: Problem[] }> {
  const bytes = readOfficeFile(file, LIMITS.templateBytes)
  if (!isPdf(bytes)) {
    const { master, warnings } = await readTemplate(file)
    return { ...findingsOf(master), warnings }
  }
  const findings = await (await import('./pdf-style')).findingsOfPdf(bytes, file)
  const noText = {
    code: 'template.no-text',
    file,
    cause: 'This PDF holds pictures and no text, so only its size and colours were taken.',
    next: 'Add its fonts under typography in style.yaml.',
  }
  return { ...findings, warnings: findings.style.typography?.heading_size ? [] : [noText] }
}

export async function inspectTemplate({
  file,
  out,
  crtx,
  force,
}: InspectRequest): Promise<OutputOf<typeof templateRoutes.inspect>> {
  const findings = await findingsIn(file)
  const chart = crtx ? (await readChartTemplate(crtx)).style : undefined
  const [summary, yaml] = [templateMarkdown(file, findings, chart), styleYaml(file, findings, chart)]
  const [page, style] = out ? [join(out, 'TEMPLATE.md'), join(out, 'style.yaml')] : []
  const edited =
    page && style
      ? [
          writeSealed(page, summary, force),
          writeGuarded(style, `${yaml}# winnow:${sealOf(yaml)}\n`, { isUntouched: isUntouchedYaml, force }),
        ]
      : []
  return {
    ...findings.facts,
    summary,
    files: [page, style].flatMap((path, at) => (path ? (edited[at] ? besidePath(edited[at].file ?? path) : path) : [])),
    warnings: [...findings.warnings, ...edited.filter((each) => each !== null)],
  }
}
