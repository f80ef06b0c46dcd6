import { type ReactNode, useId, useState } from 'react'
import { corpusRoutes } from '../../shared/api/corpus'
import { sourceRoutes } from '../../shared/api/sources'
import { ProblemError } from '../../shared/problem'
import { SourceKind } from '../../shared/sources'
import { slugOf } from '../../shared/wording'
import { call, onEvent } from '../engine/port'
import { useQuery } from '../engine/use-query'
import { Field, Select } from '../ui/field'
import { startFetch } from './fetches'
import { FormDialog, TextField } from './form-dialog'

export const KINDS: Record<SourceKind, { name: string; label: string; hint: string; example: string }> = {
  regulations: {
    name: 'regulations.gov',
    label: 'Docket',
    hint: 'Its id, or its page’s address.',
    example: 'EPA-HQ-OAR-2021-0317',
  },
  github: {
    name: 'GitHub issues',
    label: 'Repository',
    hint: 'Its name, or its page’s address.',
    example: 'owner/name',
  },
  rss: {
    name: 'Feed (RSS or Atom)',
    label: 'Feed',
    hint: 'Its address, or its site’s.',
    example: 'https://example.org/feed.xml',
  },
}

function kindOf(pasted: string): SourceKind | undefined {
  if (/regulations\.gov\//i.test(pasted)) return 'regulations'
  if (/github\.com\/.*(?<!\.atom)$/i.test(pasted)) return 'github'
  return /^(?:https?|feed):\/\/.*(?:rss|atom|feed|\.xml)/i.test(pasted) ? 'rss' : undefined
}

/** Waits until the source has given items or failed, so that a slip of the hand can be mended where it was made. */
async function answered(corpus: string): Promise<void> {
  const going = Promise.withResolvers<null>()
  const stop = onEvent((event) => {
    if (
      event.type === 'fetch' &&
      event.state.corpus === corpus &&
      (event.state.done > 0 || event.state.activity.startsWith('Waiting'))
    )
      going.resolve(null)
  })
  const state = await Promise.race([call(sourceRoutes.wait, { corpus }), going.promise]).finally(stop)
  if (state?.problem) throw new ProblemError(state.problem)
}

export function AddSource({ onClose }: { onClose(): void }): ReactNode {
  const [kind, setKind] = useState<SourceKind>('regulations')
  const [target, setTarget] = useState('')
  const [name, setName] = useState('')
  const [baseUrl, setBaseUrl] = useState('')
  const corpora = useQuery(corpusRoutes.list, {}, 'corpus').data ?? []
  const list = useId()
  async function submit(): Promise<void> {
    const corpus = corpora.includes(name) ? name : name.trim() ? slugOf(name) : undefined
    const source = { kind, target, baseUrl: (kind !== 'rss' && baseUrl.trim()) || undefined }
    await answered((await startFetch({ corpus, sources: [source] })).corpus)
  }
  return (
    <FormDialog title="Add a source" action="Fetch" isReady={target.trim() !== ''} submit={submit} onClose={onClose}>
      <Field label="Kind of source">
        {(id) => (
          <Select<SourceKind>
            id={id}
            value={kind}
            options={SourceKind.options.map((each) => [each, KINDS[each].name] as const)}
            onChange={setKind}
          />
        )}
      </Field>
      <TextField
        label={KINDS[kind].label}
        hint={KINDS[kind].hint}
        placeholder={KINDS[kind].example}
        value={target}
        onChange={(typed) => {
          setTarget(typed)
          setKind(kindOf(typed) ?? kind)
        }}
      />
      <TextField
        label="Corpus"
        hint="A new name, or one to add to."
        placeholder="Named after the source"
        list={list}
        value={name}
        onChange={setName}
      />
      <datalist id={list}>
        {corpora.map((slug) => (
          <option key={slug} value={slug} />
        ))}
      </datalist>
      {kind !== 'rss' && (
        <TextField
          label="Address of the API"
          hint="Only for a server of your own. It gets your key."
          placeholder="The usual one"
          value={baseUrl}
          onChange={setBaseUrl}
        />
      )}
    </FormDialog>
  )
}
