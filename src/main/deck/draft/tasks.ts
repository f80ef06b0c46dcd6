export const draftTasks = {
  draftDeck: async () => (await import('./draft')).draftDeck,
  estimateDraft: async () => (await import('./claude/drafter')).estimateDraft,
}
