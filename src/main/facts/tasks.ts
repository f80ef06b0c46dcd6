export const factsTasks = {
  checkDraft: async () => (await import('./draft/check-draft')).checkDraft,
  estimateDraft: async () => (await import('./draft/check-draft')).estimateDraft,
  checkPairs: async () => (await import('./draft/pairs')).checkPairs,
  estimatePairs: async () => (await import('./draft/pairs')).estimatePairs,
  applyCorrections: async () => (await import('./draft/apply')).applyCorrections,
}
