import { join } from 'node:path'
import { app, safeStorage } from 'electron'
import { ProblemError } from '../../../shared/problem'
import { fileSecrets, type SecretStore } from '../../workspace/secrets'

export function keychainSecrets(): SecretStore {
  const store = fileSecrets(join(app.getPath('userData'), 'secrets.encrypted.json'), {
    async encrypt(plain) {
      if (await safeStorage.isAsyncEncryptionAvailable())
        return (await safeStorage.encryptStringAsync(plain)).toString('base64')
      throw new ProblemError({
        code: 'usage.no-keychain',
        cause: 'The system’s keychain is not available, so this cannot be saved safely.',
        next: 'Unlock the keychain, or give the secret in the environment.',
      })
    },
    decrypt: async (stored) => (await safeStorage.decryptStringAsync(Buffer.from(stored, 'base64'))).result,
  })
  return {
    ...store,
    // A secret that the keychain will not open counts as missing, so that the user is simply asked for it again.
    get: (name) => store.get(name).catch(() => null),
    protection: async () =>
      process.platform === 'linux' && safeStorage.getSelectedStorageBackend() === 'basic_text'
        ? 'No keyring was found, so a saved secret is protected only by its file’s permissions.'
        : 'Encrypted with your system’s keychain, outside the workspace.',
  }
}
