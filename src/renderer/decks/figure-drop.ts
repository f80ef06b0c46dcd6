import { createStore } from '../ui/store'

/** Set by the studio while it has a slide that a dropped picture can go on. */
export const figureDrop = createStore<((files: string[]) => Promise<void>) | null>(null)
