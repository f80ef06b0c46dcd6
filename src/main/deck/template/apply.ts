import { keyOf } from '../../text/hash'
import type { LoadedStyle } from '../style/load'
import { detailsOf } from '../style/style-file'
import type { ChartStyle } from './chart-template'
import { findTemplate, type TemplateSearch } from './find'
import type { Template } from './read'

/** What a build used, for its snapshot. */
export type TemplateUse = {
  template: Template
  styleFile: string
  crtx?: { file: string; bytes: Buffer; style: ChartStyle }
}

/** A deck's style, once its template and chart template have had their say. The readers load only if there is one. */
export async function withTemplate(plain: LoadedStyle, search: TemplateSearch): Promise<LoadedStyle> {
  const found = findTemplate(search, plain.file)
  const files = [found.template, found.crtx].filter((file) => file !== undefined)
  let loaded = {
    ...plain,
    warnings: [...plain.warnings, ...found.warnings],
    inputs: [...plain.inputs, ...found.watched, ...files],
  }
  let crtx: TemplateUse['crtx']
  if (found.crtx) {
    const { readChartTemplate, withChartStyle } = await import('./chart-template')
    const { bytes, style: chart } = await readChartTemplate(found.crtx)
    const { series, categoryAxis, valueAxis, legend } = detailsOf(withChartStyle(plain.file, chart))
    loaded = {
      ...loaded,
      style: { ...plain.style, series, categoryAxis, valueAxis, legend, key: keyOf(plain.style.key, chart) },
    }
    crtx = { file: found.crtx, bytes, style: chart }
  }
  if (!found.template) return loaded
  const [{ readTemplate }, { onTemplate }] = await Promise.all([import('./read'), import('./restyle')])
  const template = await readTemplate(found.template)
  return { ...onTemplate(loaded, template), use: { template, styleFile: search.styleFile, crtx } }
}
