import { DigestRequest, digestRoutes } from '../../../../shared/api/digest'
import { Slug } from '../../../../shared/corpus'
import { describeDigest } from '../../../../shared/digest'
import { examples, perform, type Register, readFlags } from '../command'
import { say } from '../terminal'

const Flags = DigestRequest.extend({ name: Slug.optional() })

export const register: Register = (program) => {
  const command = program
    .command('digest')
    .summary('the best new items, as short threads for a phone')
    .description(
      `Saves the best items since the last digest as fact-checked threads, in .html and .eml.${examples('winnow digest', 'winnow digest --name ferry --send --to me@example.org')}`,
    )
    .option('--name <slug>', 'the corpus (default: all)')
    .option('--all', 'choose from every item, not only the new ones')
    .option('--send', 'send it through the mail server in WINNOW_SMTP_URL')
    .option('--to <addresses>', 'who gets it (default: digestTo in winnow.json)')
    .option('--from <address>', 'whom it comes from (default: digestFrom in winnow.json)')
  command.action(() =>
    perform(command, async ({ call }) => {
      const { name, ...request } = readFlags(command, Flags)
      const digest = await call(digestRoutes.make, { ...request, corpus: name })
      for (const caveat of digest.caveats) say(`Warning: ${caveat}`)
      const lines = [
        describeDigest(digest),
        `Page:   ${digest.html}`,
        `E-mail: ${digest.eml}`,
        digest.sent && `Sent to ${digest.sent.to.join(', ')}.`,
      ]
      return { json: digest, text: lines.filter(Boolean).join('\n') }
    }),
  )
}
