export const memoTasks = {
  memoFromFile: async () => (await import('./from-file')).memoFromFile,
  memoFromReport: async () => (await import('./from-report')).memoFromReport,
  addMemoSources: async () => (await import('./sources')).addMemoSources,
  exportDocx: async () => (await import('../export/docx')).exportDocx,
}
