export const voiceTasks = {
  checkVoiceText: async () => (await import('./check')).checkText,
  checkVoiceFile: async () => (await import('./files')).checkFile,
  applyVoiceFlags: async () => (await import('./files')).applyFlags,
  buildVoiceProfile: async () => (await import('./profile/build')).buildProfile,
  editVoiceLine: async () => (await import('./profile/edit')).editLine,
  setVoiceRule: async () => (await import('./profile/edit')).setRule,
  voiceOverview: async () => (await import('./overview')).voiceOverview,
  addVoiceSamples: async () => (await import('./samples/manage')).addSamples,
  setVoiceGenre: async () => (await import('./samples/manage')).setGenre,
  removeVoiceSample: async () => (await import('./samples/manage')).removeSample,
  restoreVoiceSample: async () => (await import('./samples/manage')).restoreSample,
}
