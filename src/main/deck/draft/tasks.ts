export const draftTasks = {
  draftDeck: async () => (await import('./draft')).draftDeck,
  estimateDeckDraft: async () => (await import('./claude/drafter')).estimateDeckDraft,
}
