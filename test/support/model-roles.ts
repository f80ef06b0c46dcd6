// How the loopback model answers each role: by simple rules, in the form that the real one is asked for.

const sentencesOf = (text: string) => text.match(/[^.!?\n]{30,}[.!?]/g)?.map((sentence) => sentence.trim()) ?? [text]

const restated = (statement) => ({ text: statement?.text ?? '', basedOn: statement ? [statement.id] : [] })

export const ROLES = {
  deckOutline: {
    knows: (data) => 'firstAttempt' in data,
    answer: ({ material }) => ({
      takeaway: restated(material[0].statements[0]),
      slides: [
        ...['title', 'summary'].map((kind) => ({ kind, headline: restated(null), topic: '', appendix: false })),
        ...material.slice(1, 4).map(({ name, statements, exhibits }) => ({
          kind: exhibits?.length ? 'chart' : 'findings',
          headline: restated(statements[0]),
          topic: name,
          appendix: false,
        })),
      ],
    }),
  },
  deckSlides: {
    knows: (data) => 'spec' in data && 'material' in data,
    answer: ({ spec, material }) => ({
      slides: spec.map(({ slide, topic }) => {
        const [first, second] = (material.find(({ name }) => name === topic) ?? material[0]).statements
        return {
          slide,
          headline: restated(first),
          bullets: [{ ...restated(second), side: '' }],
          figures: [],
          quote: '',
          notes: restated(second),
        }
      }),
      situation: restated(material[0].statements[0]),
      complication: restated(material[0].statements[1]),
      decisions: [],
      premortem: ['The audience may doubt the survey.'],
      blindSpots: [],
    }),
  },
  deckLook: {
    knows: (data) => 'pictured' in data,
    answer: () => ({ findings: [] }),
  },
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
