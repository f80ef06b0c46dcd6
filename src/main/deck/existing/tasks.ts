export const existingDeckTasks = {
  extractDeck: async () => (await import('./extract/extract')).extractDeck,
  openExisting: async () => (await import('./working-copy')).openExisting,
  viewExisting: async () => (await import('./working-copy')).viewExisting,
  editExisting: async () => (await import('./working-copy')).editExisting,
  restoreExisting: async () => (await import('./working-copy')).restoreExisting,
  exportWorkingCopy: async () => (await import('./working-copy')).exportWorkingCopy,
  rebuildExisting: async () => (await import('./working-copy')).rebuildExisting,
}
