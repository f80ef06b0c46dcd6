// How the loopback model answers each role: by simple rules, in the form that the real one is asked for.

const sentencesOf = (text: string) => text.match(/[^.!?\n]{30,}[.!?]/g)?.map((sentence) => sentence.trim()) ?? [text]

export const ROLES = {
  voiceCritic: {
    knows: (data) => 'draftSentences' in data,
    answer: () => ({ flags: [] }),
  },
  voiceStudent: {
    knows: (data) => 'samples' in data && 'measured' in data,
    answer: () => ({ habits: [] }),
  },
  scorer: {
    knows: (data) => 'items' in data,
    answer: ({ items }) => ({
      scores: items.map(({ id, text }) => {
        const score = text.length > 450 && /\d/.test(text) ? 4 : 2
        return { id, justification: `It opens with "${text.slice(0, 30)}".`, novelty: score, substance: score }
      }),
    }),
  },
  summarizer: {
    knows: (data) => 'kind' in data && ('text' in data || 'parts' in data),
    answer: ({ text, parts }) => ({
      sentences:
        parts?.map((part) => part.sentences[0]) ??
        sentencesOf(text)
          .slice(0, 2)
          .map((quote) => ({ text: `The writer says: ${quote}`, quotes: [quote] })),
      assumption: null,
    }),
  },
  checker: {
    knows: (data) => 'claims' in data && 'source' in data,
    answer: () => ({ findings: [] }),
  },
  webResearcher: {
    knows: (data, body) => 'claims' in data && 'tools' in body,
    answer: () => 'Nothing was found.',
  },
  reporter: {
    knows: (data) => 'themes' in data && 'kind' in data,
    answer({ themes }) {
      const first = ({ summaries }) => ({
        text: summaries[0].sentences[0].text,
        basedOn: [summaries[0].sentences[0].id],
      })
      return {
        takeaway: first(themes[0]),
        themes: themes.map((each) => ({ theme: each.theme, headline: `${each.name} matters`, points: [first(each)] })),
      }
    },
  },
}
