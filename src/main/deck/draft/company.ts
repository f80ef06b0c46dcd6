import { join } from 'node:path'
import { readText } from '../../workspace/files'
import { wordCount } from '../check/words'
import { type Audience, audienceOf, type Opening } from './audience'

const FILES = ['facts/product.md', 'facts/team.md', 'norms/communication.md', 'interfaces/branding.md']
const PLACEHOLDER =
  /^\s*(?:#.*|[-|: ]+)$|<!--[\s\S]*?-->|\[[^\]]*\](?!\()|<[^>]*>|^.*\b(?:TODO|TBD|stub|fill (?:this )?in|placeholder|not yet (?:written|populated|filled))\b.*$|^\W*[\w ]{1,30}:\W*$/gim

export type CompanyFile = { name: string; path: string; text: string; status: 'used' | 'stub' | 'absent' }

export function readCompany(root: string): CompanyFile[] {
  return FILES.map((name) => {
    const path = join(root, 'company', name)
    const text = readText(path)
    const status = text === null ? 'absent' : wordCount(text.replace(PLACEHOLDER, '')) < 3 ? 'stub' : 'used'
    return { name: `company/${name}`, path, text: text ?? '', status }
  })
}

const OPENINGS: [Opening, string][] = [
  ['recommendation', 'recommendation|conclusion|answer|bottom line|takeaway|ask|decision|summary|BLUF'],
  ['question', '(?:strategic )?question'],
  ['context', 'context|background|data|evidence|situation|problem'],
  ['impact', 'impact|implications|what it means(?: for them)?'],
]
const LEADS = (what: string): RegExp =>
  new RegExp(
    `\\b(?:(?:lead|open|start|begin)s? with (?:the |an? |our |your )?(?:${what})|(?:${what})(?: always)?(?: comes| goes)?[- ](?:first|up front|before))\\b`,
    'i',
  )
const LIMIT =
  /\b(?:no more than|at most|max(?:imum)?(?: of)?|up to|limit(?:ed)? (?:\w+ )?to|keep (?:\w+ )?to)\s+(\d+)\s+slides\b|\b(\d+) slides (?:max|or fewer|at most)/i

export type Norms = { opening?: Opening; mostSlides?: number }

/** What the communication norms say on order and length. A line about this audience beats a line about everyone. */
export function normsFor(company: CompanyFile[], audience: Audience): Norms {
  const text = company.find(({ name, status }) => name.includes('communication') && status === 'used')?.text ?? ''
  const [general, own]: [Norms, Norms] = [{}, {}]
  let section = 'general'
  for (const line of text.split(/\n|(?<=[.;]) /)) {
    const named = audienceOf(line).kind
    if (line.startsWith('#')) section = named
    const about = named === 'general' ? section : named
    if (about !== 'general' && about !== audience.kind) continue
    const norms = about === 'general' ? general : own
    const opening = OPENINGS.find(([, what]) =>
      LEADS(what).test(line.replace(/\b(?:never|not|don['’]t|avoid)\b[^,;]*/gi, '')),
    )?.[0]
    const limit = LIMIT.exec(line)
    if (opening) norms.opening ??= opening
    if (limit) norms.mostSlides ??= Number(limit[1] ?? limit[2])
  }
  return { ...general, ...own }
}
