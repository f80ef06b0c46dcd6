import { z } from 'zod'
import type { Settings } from '../settings'
import { route } from './route'

export type WorkspaceInfo = { root: string; recent: string[]; settings: Settings; knownModels: string[] }

/** Each secret is named by the environment variable that may give it. */
export const SecretName = z.enum(['ANTHROPIC_API_KEY', 'REGULATIONS_GOV_API_KEY', 'GITHUB_TOKEN', 'WINNOW_SMTP_URL'])
export type SecretName = z.infer<typeof SecretName>

/** All that the interface ever learns of a secret. */
export type SecretState = { from: 'saved' | 'environment' | null; protection: string }

export const workspaceRoutes = {
  info: route('workspace.info', z.object({})).returns<WorkspaceInfo>(),
  open: route('workspace.open', z.object({ root: z.string().trim().min(1) })).returns<null>(),
  changeSettings: route('workspace.changeSettings', z.record(z.string(), z.unknown())).returns<Settings>(),
  secret: route('workspace.secret', z.object({ name: SecretName })).returns<SecretState>(),
  saveSecret: route(
    'workspace.saveSecret',
    z.object({ name: SecretName, value: z.string().trim().min(1).nullable() }),
  ).returns<null>(),
  /** Answers with the models that replied. */
  testServer: route('workspace.testServer', z.object({})).returns<string[]>(),
  /** Shows a file of the workspace in the system's file manager. */
  reveal: route('workspace.reveal', z.object({ file: z.string() })).returns<null>(),
  /** Puts the invented sample into the workspace, and says which corpus to run on which files. */
  sample: route('workspace.sample', z.object({})).returns<{ corpus: string; inputs: string[] }>(),
}
