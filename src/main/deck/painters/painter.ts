import type { LaidOutDeck } from '../scene'

/** Turns the scenes into one file. The same scenes give the same bytes. */
export type Painter = (laidOut: LaidOutDeck) => Promise<Uint8Array>

// Stands in every date field, so that a build does not differ by its hour.
export const FIXED_TIME = '2020-01-01T12:00:00'
