import { enableCompileCache, flushCompileCache } from 'node:module'
import { join } from 'node:path'
import { INSTALL_ROOT } from './install'

// Kept with the install, not in a temporary folder that other users can write to. Where that is read-only, there is none.
// A signed desktop app must not write into itself.
if (!process.versions.electron) enableCompileCache(join(INSTALL_ROOT, 'node_modules', '.cache', 'winnow'))

/** A worker thread is ended from outside, and would never save what it has compiled. */
export const saveCompiledCode: () => void = flushCompileCache
