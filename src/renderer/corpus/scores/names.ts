import type { ItemStatus, Stance } from '../../../shared/corpus'

export const STATUS_NAMES: Record<ItemStatus, string> = {
  scored: 'Scored',
  stub: 'Unread',
  empty: 'Empty',
  unreadable: 'Unreadable',
  failed: 'Failed',
}
export const STANCE_NAMES: Record<Stance, string> = {
  for: 'In favour',
  against: 'Opposed',
  mixed: 'Mixed',
  unclear: 'No clear position',
}
