export const draftTasks = {
  checkDeck: async () => (await import('../check/check')).checkDeck,
  draftDeck: async () => (await import('./draft')).draftDeck,
  estimateDeckDraft: async () => (await import('./claude/drafter')).estimateDeckDraft,
}
