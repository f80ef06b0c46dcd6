import { z } from 'zod'
import { Slug } from '../corpus'
import { Finding, Label } from '../facts'
import type { Problem } from '../problem'
import { Statement } from '../report'
import type { Estimate } from '../run'
import { EngineName } from '../settings'
import { Span } from '../span'
import { route } from './route'

export const CheckName = z.enum(['voice', 'facts'])
export type CheckName = z.infer<typeof CheckName>

/** `label` is for the list that restores it. `rule` and `near` find a voice flag again after its sentence is reworded. */
export const Dismissal = z.object({
  check: CheckName,
  key: z.string(),
  text: z.string(),
  label: z.string(),
  rule: z.string().optional(),
  near: z.string().optional(),
})
export type Dismissal = z.infer<typeof Dismissal>

/** `memos/<slug>/desk.json`: the user's choices. */
export const DeskChoices = z.looseObject({
  /** The corpus that the memo is checked against. */
  corpus: Slug.nullable().default(null),
  dismissed: z.array(Dismissal).default([]),
})
export type DeskChoices = z.infer<typeof DeskChoices>

/** `memos/<slug>/citations.json`: the sentences that came from a report, with the passages that they rest on. */
export const Citations = z.object({ corpus: Slug, claims: z.array(Statement) })
export type Citations = z.infer<typeof Citations>

/** `memos/<slug>/last-check.json`: the last fact check, with the text that its offsets belong to. */
export const LastCheck = z.object({
  text: z.string(),
  engine: z.string(),
  claims: z.array(
    z.object({
      id: z.string(),
      key: z.string(),
      start: z.int(),
      end: z.int(),
      text: z.string(),
      label: z.enum([...Label.options, 'not-checked']),
      findings: z.array(Finding.extend({ agreed: z.boolean() })),
      evidence: z.array(Span),
      correction: z.string().nullable(),
      reason: z.string().nullable(),
    }),
  ),
})
export type LastCheck = z.infer<typeof LastCheck>

export type Memo = DeskChoices & {
  /** Paths in the workspace, the latest last. */
  versions: string[]
  /** The files in its `sources` folder. */
  sources: string[]
  citations: Citations['claims']
}

export type StartedMemo = { memo: string; warnings: Problem[] }
export type Exported = { file: string; warnings: Problem[] }

const OfMemo = z.object({ memo: Slug })

export const memoRoutes = {
  list: route('memo.list', z.object({})).returns<string[]>(),
  read: route('memo.read', OfMemo).returns<Memo>(),
  startBlank: route('memo.startBlank', z.object({ title: z.string().trim().min(1).max(200) })).returns<StartedMemo>(),
  startFromReport: route('memo.startFromReport', z.object({ corpus: Slug })).returns<StartedMemo>(),
  startFromFile: route('memo.startFromFile', z.object({ file: z.string() })).returns<StartedMemo>(),
  /** Saves `text` as the version after `file`, and gives its path. */
  saveVersion: route(
    'memo.saveVersion',
    z.object({ file: z.string(), kind: z.enum(['draft', 'voiced', 'fact-checked']), text: z.string() }),
  ).returns<string>(),
  dismiss: route('memo.dismiss', OfMemo.extend({ dismissal: Dismissal })).returns<null>(),
  restore: route('memo.restore', OfMemo.extend({ check: CheckName, key: z.string() })).returns<null>(),
  chooseCorpus: route('memo.chooseCorpus', OfMemo.extend({ corpus: Slug.nullable() })).returns<null>(),
  /** Copies files or folders into the memo, to check it against. */
  addSources: route('memo.addSources', OfMemo.extend({ inputs: z.array(z.string()).min(1) })).returns<null>(),
  removeSource: route('memo.removeSource', OfMemo.extend({ name: z.string() })).returns<null>(),
  estimateVoice: route('memo.estimateVoice', z.object({ text: z.string(), engine: EngineName })).returns<Estimate>(),
  lastCheck: route('memo.lastCheck', OfMemo).returns<LastCheck | null>(),
  keepCheck: route('memo.keepCheck', OfMemo.extend({ check: LastCheck })).returns<null>(),
  /** Any Markdown file as a Word document. A memo's draft becomes its `memo.docx`. */
  exportDocx: route(
    'memo.exportDocx',
    z.object({
      file: z.string(),
      out: z.string().optional(),
      force: z.boolean().default(false),
      sources: z.boolean().default(false),
    }),
  ).returns<Exported>(),
}
