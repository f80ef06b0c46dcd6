import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { NO_TEMPLATE } from '../../../shared/api/template'
import { type Problem, ProblemError } from '../../../shared/problem'
import { compareText } from '../../text/hash'
import { listFolder } from '../../workspace/files'
import { isInside } from '../../workspace/paths'
import type { StyleFile } from '../style/style-file'

export const TEMPLATE_FILE = /\.(?:pptx|potx)$/i
export const CHART_FILE = /\.crtx$/i

export const templateFolder = (root: string): string => join(root, 'template')

/** `template` and `crtx` are the flags of those names. */
export type TemplateSearch = { root: string; source: string; styleFile: string; template?: string; crtx?: string }
/** `watched` are the places where a new file would change the result. */
export type Found = { template?: string; crtx?: string; warnings: Problem[]; watched: string[] }

/** One that is called `template` comes first. Office's lock files are passed over. */
export function filesIn(folder: string, kind: RegExp): string[] {
  const isUsual = (name: string): number => Number(/^template\.\w+$/i.test(name))
  return listFolder(folder)
    .filter((entry) => !entry.isDirectory() && kind.test(entry.name) && !/^[.~]/.test(entry.name))
    .map(({ name }) => name)
    .sort((a, b) => isUsual(b) - isUsual(a) || compareText(a, b))
    .map((name) => join(folder, name))
}

function namedInStyle(path: string, { root, source, styleFile }: TemplateSearch): string {
  const folders = [dirname(styleFile), dirname(source), root, templateFolder(root)]
  const file = folders.map((folder) => resolve(folder, path.replaceAll('\\', '/'))).find((each) => existsSync(each))
  if (!file)
    throw new ProblemError({
      code: 'input.missing',
      file: styleFile,
      cause: `The template ${path} was not found.`,
      next: 'Put it back, choose another, or correct its path, which is relative to this file.',
    })
  if (folders.some((folder) => existsSync(folder) && isInside(realpathSync(folder), realpathSync(file)))) return file
  throw new ProblemError({
    code: 'input.outside',
    file: styleFile,
    cause: `The template ${path} lies outside the workspace.`,
    next: 'Copy it into the workspace’s template folder, or name it with --template.',
  })
}

/** The flag, else `style.yaml`, else a `template/` folder beside the source, else the workspace's. */
export function findTemplate(search: TemplateSearch, { template: chosen }: StyleFile): Found {
  const watched = [...new Set([templateFolder(dirname(search.source)), templateFolder(search.root)])]
  const warnings: Problem[] = []
  function find(flag: string | undefined, named: string | undefined, kind: RegExp): string | undefined {
    if ((flag ?? named)?.toLowerCase() === NO_TEMPLATE) return undefined
    if (flag || named) return flag || namedInStyle(named ?? '', search)
    const [first, ...others] = watched.map((folder) => filesIn(folder, kind)).find(({ length }) => length > 0) ?? []
    if (first && others.length > 0)
      warnings.push({
        code: 'template.several',
        file: dirname(first),
        cause: `This folder has ${others.length + 1} templates, and ${basename(first)} was used.`,
        next: 'To use another, choose it under Template, or name it in style.yaml or on the command line.',
      })
    return first
  }
  return {
    template: find(search.template, chosen?.path, TEMPLATE_FILE),
    crtx: find(search.crtx, chosen?.chart, CHART_FILE),
    warnings,
    watched,
  }
}
