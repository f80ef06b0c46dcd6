export const deckTasks = {
  deckFromReport: async () => (await import('./from-report')).deckFromReport,
  buildDeck: async () => (await import('./build')).buildDeck,

  previewDeck: async () => (await import('./preview')).previewDeck,
  importDeckSource: async () => (await import('./import-source')).importDeckSource,
  listThemes: async () => (await import('./style/choose')).listThemes,
  chooseTheme: async () => (await import('./style/choose')).chooseTheme,
  saveLook: async () => (await import('./style/choose')).saveLook,
}
