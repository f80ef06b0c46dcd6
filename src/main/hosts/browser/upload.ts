import type { IncomingMessage } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { z } from 'zod'
import { ProblemError } from '../../../shared/problem'
import { writeSafely } from '../../workspace/files'
import { resolveInside } from '../../workspace/paths'
import { discardOldUploads, uploadFolder } from '../../workspace/uploads'

const MAX_UPLOAD_BYTES = 520 * 1024 * 1024

/** Stores one batch of dropped files, each under its own path within the drop, and answers with their folder. */
export async function receiveUpload(root: string, id: string, request: IncomingMessage): Promise<string> {
  const folder = uploadFolder(root, z.uuid().parse(id))
  if (!(Number(request.headers['content-length']) <= MAX_UPLOAD_BYTES)) {
    throw new ProblemError({
      code: 'source.too-large',
      cause: 'A file is larger than the limit of 500 MB.',
      next: 'Split it into smaller files, then add those.',
    })
  }
  discardOldUploads(root)
  const form = await new Response(await buffer(request), {
    headers: { 'content-type': request.headers['content-type'] ?? '' },
  }).formData()
  for (const [path, file] of form) {
    if (file instanceof Blob)
      writeSafely(resolveInside(folder, decodeURIComponent(path)), await file.bytes(), { durable: false })
  }
  return folder
}
