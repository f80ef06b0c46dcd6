import { join } from 'node:path'
import { z } from 'zod'
import { ProblemError } from '../../../shared/problem'
import type { SourceSpec } from '../../../shared/sources'
import { API_ADDRESSES } from '../../corpus/sources/target'
import { readDerivedJson, toJson, writeSafely } from '../../workspace/files'
import { configFolder, findSecret } from '../../workspace/secrets'
import type { ApiContext } from '../context'

const SECRETS = { regulations: 'REGULATIONS_GOV_API_KEY', github: 'GITHUB_TOKEN' } as const

/**
 * The key for a source. A workspace may come from somebody else, so an address that is merely saved in it gets no
 * key: the user must have given that address on this computer, now (`isGiven`) or before.
 */
export async function secretFor(
  { kind, baseUrl }: SourceSpec,
  isGiven: boolean,
  { secrets, env }: ApiContext,
): Promise<string | null> {
  if (kind === 'rss') return null
  const secret = await findSecret(SECRETS[kind], secrets, env)
  if (secret !== null && !/^[\x21-\x7e]+$/.test(secret))
    throw new ProblemError({
      code: 'usage.source-key',
      cause: `${SECRETS[kind]} holds spaces or characters that no key has.`,
      next: 'Copy it again, into Settings or the environment.',
    })
  if (!baseUrl || baseUrl === API_ADDRESSES[kind]) return secret
  const file = join(configFolder(env), 'source-addresses.json')
  const given = readDerivedJson(file, z.array(z.string())) ?? []
  const entry = `${kind} ${new URL(baseUrl).origin}`
  if (given.includes(entry)) return secret
  if (!isGiven) return null
  try {
    writeSafely(file, toJson([...given, entry]))
  } catch {
    // Then the address has to be given again next time, which is no reason to refuse it now.
  }
  return secret
}
