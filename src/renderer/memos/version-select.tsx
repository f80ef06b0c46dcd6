import type { ReactNode } from 'react'
import { baseName } from '../engine/files'
import { Select } from '../ui/field'

/** `v4-fact-checked.md` reads as "v4 · fact-checked". */
export function versionName(file: string): string {
  return baseName(file)
    .replace(/\.md$/i, '')
    .replace(/^(v\d+)-/i, '$1 · ')
}

type Props = { label: string; versions: string[]; value: string; onChange(file: string): void }

export function VersionSelect({ versions, ...select }: Props): ReactNode {
  const files = [...new Set([...versions, select.value])]
  return <Select {...select} options={files.map((file) => [file, versionName(file)])} />
}
