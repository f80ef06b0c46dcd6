export const memoTasks = {
  memoFromFile: async () => (await import('./from-file')).memoFromFile,
  memoFromReport: async () => (await import('./from-report')).memoFromReport,
  copySources: async () => (await import('./sources')).copySources,
  exportDocx: async () => (await import('../export/docx')).exportDocx,
}
