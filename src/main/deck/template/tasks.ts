export const templateTasks = {
  inspectTemplate: async () => (await import('./inspect')).inspectTemplate,
  packTemplate: async () => (await import('./pack')).packTemplate,
  templateOfDeck: async () => (await import('./choose')).templateOfDeck,
  addTemplate: async () => (await import('./choose')).addTemplate,
  chooseTemplate: async () => (await import('./choose')).chooseTemplate,
  chooseLayout: async () => (await import('./choose')).chooseLayout,
  dropChartTemplate: async () => (await import('./choose')).dropChartTemplate,
}
