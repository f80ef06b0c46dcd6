export const traceTasks = {
  traceFile: async () => (await import('./files')).traceFile,
  usesOf: async () => (await import('./files')).usesOf,
}
