import { examples, type Register } from '../command'

/** Each file in `deck/` exports a `register` too, and is handed the `deck` command. */
export const register: Register = (program) => {
  const deck = program
    .command('deck')
    .summary('draft, build and check decks')
    .description(
      `Drafts, builds and checks decks.${examples('winnow deck build slides.json', 'winnow deck build slides.json --out deck.pdf')}`,
    )
  for (const add of Object.values(import.meta.glob<Register>('./deck/*.ts', { eager: true, import: 'register' })))
    add(deck)
}
