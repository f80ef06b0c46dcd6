export const deckTasks = {
  deckFromReport: async () => (await import('./from-report')).deckFromReport,
  buildDeck: async () => (await import('./build')).buildDeck,
  previewDeck: async () => (await import('./build')).previewDeck,
}
