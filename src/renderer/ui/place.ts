import { createStore } from './store'

// Where the user is, as parts of a path: `['corpus', 'ferry', 'scores']`. It lives in the address, so Back works.

const REMEMBERED = 'winnow.place'

function read(): string[] {
  try {
    return location.hash.slice(1).split('/').filter(Boolean).map(decodeURIComponent)
  } catch {
    return []
  }
}

if (location.hash === '') history.replaceState(null, '', localStorage.getItem(REMEMBERED) ?? '#/')
const place = createStore(read())
addEventListener('hashchange', () => {
  localStorage.setItem(REMEMBERED, location.hash)
  place.set(read())
})

export const usePlace = place.use

export function hrefOf(...parts: string[]): string {
  return `#/${parts.map(encodeURIComponent).join('/')}`
}

export function goTo(...parts: string[]): void {
  location.hash = hrefOf(...parts)
}
