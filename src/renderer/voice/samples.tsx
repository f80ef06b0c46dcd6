import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { voiceRoutes } from '../../shared/api/voice'
import { GENRES, type VoiceSample } from '../../shared/voice'
import { capitalised, counted } from '../../shared/wording'
import { call } from '../engine/port'
import { Button } from '../ui/button'
import { Select } from '../ui/field'
import { Scroll } from '../ui/source-pane'
import { attempt } from '../ui/toasts'
import { removeSample } from './actions'

export function Samples({ samples }: { samples: VoiceSample[] }): ReactNode {
  const genres = [...new Set([...GENRES, ...samples.map(({ genre }) => genre)])].sort()
  return (
    <aside className="detail voice-samples" aria-label="Samples">
      <header>
        <h2>{counted(samples.filter(({ counts }) => counts).length, 'sample')}</h2>
        <p className="hint">Drop more anywhere in the window. Tone is measured by genre.</p>
      </header>
      <Scroll label="List of samples">
        <ul className="stack">
          {samples.map(({ file, genre, words, isInvented, counts }) => (
            <li key={file}>
              <p className="clip" title={file}>
                {file}
              </p>
              <div className="row">
                <p className="grow hint">
                  {counts ? `${counted(words, 'word')}${isInvented ? ', invented' : ''}` : 'Invented, so left out'}
                </p>
                <Select
                  label={`Genre of ${file}`}
                  value={genre}
                  options={genres.map((each) => [each, capitalised(each)] as const)}
                  onChange={(next) => attempt(() => call(voiceRoutes.setGenre, { file, genre: next }))}
                />
                <Button kind="quiet" icon={X} label={`Remove ${file}`} onClick={() => removeSample(file)} />
              </div>
            </li>
          ))}
        </ul>
      </Scroll>
    </aside>
  )
}
