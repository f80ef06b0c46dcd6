import { mkdirSync, renameSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { LastCheck, memoRoutes, type StartedMemo } from '../../../shared/api/memo'
import { type Choosing, changeChoices, dismissing, restoring } from '../../memos/choices'
import { memoPaths, readMemo, startMemo } from '../../memos/memo'
import { nextVersionPath } from '../../memos/versions'
import { estimateVoice } from '../../memos/voice-estimate'
import { escapeMarkdown } from '../../text/markdown'
import { readDerivedJson, toJson, writeSafely } from '../../workspace/files'
import { listSlugs, resolveInside, workspacePath } from '../../workspace/paths'
import { type ApiContext, type Handler, handle } from '../context'
import { editable } from './editor'

function announced<T>({ emit }: ApiContext, memo: string, result: T): T {
  emit({ type: 'changed', scope: `memos/${memo}` })
  return result
}

const started = (context: ApiContext, memo: StartedMemo): StartedMemo => announced(context, memo.memo, memo)

const choose = (context: ApiContext, memo: string, change: Choosing): null =>
  announced(context, memo, changeChoices(memoPaths(context.root, memo).choices, change))

export const handlers: Handler[] = [
  handle(memoRoutes.list, (_input, { root }) => listSlugs(root, 'memos')),

  handle(memoRoutes.read, ({ memo }, { root }) => readMemo(root, memo)),

  handle(memoRoutes.startBlank, ({ title }, context) =>
    started(context, { memo: startMemo(context.root, title, `# ${escapeMarkdown(title)}\n\n`), warnings: [] }),
  ),

  handle(memoRoutes.startFromReport, async ({ corpus }, context) =>
    started(context, await context.quickPool.run('memoFromReport', { root: context.root, slug: corpus })),
  ),

  handle(memoRoutes.startFromFile, async ({ file }, context) => {
    const { root, pool, reachable, signal } = context
    return started(context, await pool.run('memoFromFile', { root, file: reachable(file) }, { signal }))
  }),

  handle(memoRoutes.saveVersion, ({ file, kind, text }, context) => {
    const next = nextVersionPath(editable(context.root, file), kind)
    writeSafely(next, text)
    return announced(context, basename(dirname(dirname(next))), workspacePath(context.root, next))
  }),

  handle(memoRoutes.dismiss, ({ memo, dismissal }, context) => choose(context, memo, dismissing(dismissal))),

  handle(memoRoutes.restore, ({ memo, ...which }, context) => choose(context, memo, restoring(which))),

  handle(memoRoutes.chooseCorpus, ({ memo, corpus }, context) => choose(context, memo, () => ({ corpus }))),

  handle(memoRoutes.addSources, async ({ memo, inputs }, context) => {
    const { root, pool, reachable } = context
    await pool.run('copySources', { folder: memoPaths(root, memo).sources, inputs: inputs.map(reachable) })
    return announced(context, memo, null)
  }),

  handle(memoRoutes.removeSource, ({ memo, name }, context) => {
    // It may be the only copy, if the user put it there by hand.
    const bin = join(memoPaths(context.root, memo).folder, '.removed', String(Date.now()))
    const source = resolveInside(memoPaths(context.root, memo).sources, name)
    mkdirSync(bin, { recursive: true })
    renameSync(source, join(bin, basename(source)))
    return announced(context, memo, null)
  }),

  handle(memoRoutes.estimateVoice, async ({ text, engine }, context) =>
    estimateVoice(context.root, text, await context.engine(engine)),
  ),

  handle(memoRoutes.lastCheck, ({ memo }, { root }) => readDerivedJson(memoPaths(root, memo).lastCheck, LastCheck)),

  handle(memoRoutes.keepCheck, ({ memo, check }, context) => {
    writeSafely(memoPaths(context.root, memo).lastCheck, toJson(check))
    return announced(context, memo, null)
  }),

  handle(memoRoutes.exportDocx, ({ file, out, ...options }, { root, quickPool, reachable }) =>
    quickPool.run('exportDocx', { root, file: reachable(file), out: out && reachable(out), ...options }),
  ),
]
