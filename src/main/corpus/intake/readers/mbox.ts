import { ProblemError } from '../../../../shared/problem'
import type { Reader, RecordItem } from '../reader'
import { readMessage } from './eml'

// A line of a letter may start with "From " too, but it has no time of day and no header after it.
const SEPARATOR = /(?:^|\n)From \S+ [^\n]*\d\d:\d\d[^\n]*\n(?=[\w-]+:)/

export const reader: Reader = {
  extensions: ['mbox', 'mbx'],
  label: 'mailbox',
  async read({ bytes }, options) {
    // Latin-1 keeps every byte as it is: each message names its own encoding.
    const messages = bytes
      .toString('latin1')
      .replace(/^\xef\xbb\xbf/, '')
      .split(SEPARATOR)
      .filter((message) => message.trim() !== '')
    const records: RecordItem[] = []
    const notes: string[] = []
    for (const [at, message] of messages.entries()) {
      options.onStep?.(at, messages.length)
      try {
        const { id, reading } = await readMessage(
          Buffer.from(message.replace(/^>(>*From )/gm, '$1'), 'latin1'),
          options,
        )
        const { kind: _kind, plain: _plain, notes: own = [], ...record } = reading
        records.push({ ...record, id: id ?? null })
        notes.push(...own.map((note) => `Message ${at + 1}: ${note}`))
      } catch (error) {
        if (error instanceof ProblemError || messages.length === 1) throw error
        records.push({
          id: null,
          text: '',
          unreadable: `Message ${at + 1} is damaged. Save it from your mail program as EML, then add that.`,
        })
      }
    }
    if (records.length === 0) throw new Error('no messages')
    return { kind: 'records', records, notes }
  },
}
