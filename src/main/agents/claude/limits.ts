/** About 25,000 tokens: far inside every model's context, and under the size at which Haiku's price rises. */
export const PART_CHARACTERS = 80_000
export const BATCH_ITEMS = 10
