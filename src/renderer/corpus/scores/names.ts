import type { ItemStatus, Overview, Stance } from '../../../shared/corpus'

export const STATUS_NAMES: Record<ItemStatus, string> = {
  scored: 'Scored',
  stub: 'Unread',
  empty: 'Empty',
  unreadable: 'Unreadable',
  failed: 'Failed',
}

export function stanceNames({ isYesNo }: Pick<Overview, 'isYesNo'>): Record<Stance, string> {
  return {
    for: isYesNo ? 'Yes' : 'In favour',
    against: isYesNo ? 'No' : 'Opposed',
    mixed: 'Mixed',
    unclear: 'No clear position',
  }
}
