import { rmSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { z } from 'zod'
import type { SecretName } from '../../shared/api/workspace'
import { readDerivedJson, toJson, writeSafely } from './files'

export type SecretStore = {
  get(name: SecretName): Promise<string | null>
  set(name: SecretName, value: string | null): Promise<void>
  /** How a saved secret is protected, in words for the user. */
  protection(): Promise<string>
}

export type Cipher = { encrypt(plain: string): Promise<string>; decrypt(stored: string): Promise<string> }

export function configFolder(env: NodeJS.ProcessEnv): string {
  if (env.WINNOW_CONFIG_DIR) return env.WINNOW_CONFIG_DIR
  if (process.platform === 'win32') return join(env.APPDATA ?? homedir(), 'Winnow')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Winnow')
  return join(env.XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'winnow')
}

export function fileSecrets(path: string, cipher?: Cipher): SecretStore {
  const read = (): Record<string, string> => readDerivedJson(path, z.record(z.string(), z.string())) ?? {}
  return {
    async get(name) {
      const stored = read()[name]
      return stored === undefined ? null : ((await cipher?.decrypt(stored)) ?? stored)
    },
    async set(name, value) {
      const { [name]: _old, ...secrets } = read()
      if (value !== null) secrets[name] = (await cipher?.encrypt(value)) ?? value
      if (Object.keys(secrets).length === 0) rmSync(path, { force: true })
      else writeSafely(path, toJson(secrets), { mode: 0o600 })
    },
    protection: async () => 'Saved in a file that only you can read, outside the workspace.',
  }
}

/** A secret that the user saved wins over the environment's. */
export async function findSecret(name: SecretName, store: SecretStore, env: NodeJS.ProcessEnv): Promise<string | null> {
  return (await store.get(name)) ?? (env[name]?.trim() || null)
}
