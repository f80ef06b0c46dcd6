export function formatCount(count: number): string {
  return count.toLocaleString('en-US')
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`
}

export function listed(parts: string[], conjunction = 'and'): string {
  if (parts.length < 2) return parts.join('')
  // Parts that hold an "and" of their own need the last comma to be told apart.
  const comma = parts.some((part) => part.includes(' and ') && !part.endsWith('”')) ? ',' : ''
  return `${parts.slice(0, -1).join(', ')}${comma} ${conjunction} ${parts.at(-1)}`
}

export function percent(part: number, whole: number): string {
  const share = whole === 0 ? 0 : (100 * part) / whole
  if (share > 0 && share < 0.5) return 'under 1%'
  if (share < 100 && share >= 99.5) return 'over 99%'
  return `${Math.round(share)}%`
}

export function dollars(amount: number): string {
  return amount > 0 && amount < 0.005 ? 'under $0.01' : `$${amount.toFixed(2)}`
}

export function duration(seconds: number): string {
  if (seconds < 55) return `${Math.max(5, Math.ceil(seconds / 5) * 5)} s`
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

export function slugOf(name: string): string {
  const slug = name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, '-')
  return (
    [...slug]
      .slice(0, 60)
      .join('')
      .replace(/^[-\p{M}]+|-+$/gu, '') || 'corpus'
  )
}

/** A slug as a heading. Letter case that the user chose is kept, and so are the dashes of an id like `EPA-2024-0014`. */
export function titleOf(slug: string): string {
  if (/^[a-z]{2,6}(-[a-z]{2,4})*-\d{4}-[\w-]+$/i.test(slug)) return slug.toUpperCase()
  return capitalised(slug.replace(/[-_]+/g, ' '))
}
