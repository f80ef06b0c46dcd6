import { escapeUTF8 as escaped } from 'entities'
import {
  CHECK_NAMES,
  type Digest,
  describeChecking,
  describeDigest,
  digestDay,
  type Thread,
} from '../../../shared/digest'
import { titleOf } from '../../../shared/wording'
import { isWeb } from '../sources/address'

// Many mail programs drop a style sheet, so the light look is inline and the sheet holds only the dark one.
const DARK = `@media (prefers-color-scheme:dark){body,.page{background:#16181d!important;color:#e8eaee!important}
.soft{color:#a3abb8!important}a{color:#78aefb!important}article,li{border-color:#474e5b!important}
.good{color:#74d59f!important}.held{background:#352a14!important;color:#eec068!important}}`
const PAGE =
  "max-width:36em;margin:0 auto;padding:20px 16px 32px;background:#fff;color:#1b1f24;font:17px/1.5 -apple-system,BlinkMacSystemFont,'Segoe UI',Roboto,sans-serif;overflow-wrap:anywhere;word-break:break-word"
const SOFT = 'class="soft" style="margin:4px 0 0;color:#565f6b;font-size:14px"'
const HELD =
  'class="held" style="margin:12px 0 0;padding:8px 12px;border-radius:6px;background:#fdf3dc;color:#875200;font-size:15px"'

function byline({ author, score }: Thread): string {
  return [author, `scored ${score} of 10`].filter(Boolean).join(' · ')
}

function threadHtml(thread: Thread): string {
  const { title, check, objection = '', posts, filename } = thread
  const url = URL.parse(thread.url ?? '')
  const items = posts.map(({ kind, text }, at) => {
    const words =
      kind === 'context' ? `<span class="soft" style="color:#565f6b">${escaped(text)}</span>` : escaped(text)
    return `<li style="margin:12px 0 0;padding:0 0 0 12px;border-left:3px solid #c3c9d2" dir="auto"><span ${SOFT}>${at + 1}/${posts.length}</span> ${words}</li>`
  })
  const passed =
    check === 'held' ? '' : ` · <span class="good" style="color:#136c3e">✓&nbsp;${CHECK_NAMES[check]}</span>`
  return `<article style="margin:20px 0 0;padding:20px 0 0;border-top:1px solid #e1e4e9">
<h3 style="margin:0;font-size:18px;line-height:1.3" dir="auto">${escaped(title)}</h3>
<p ${SOFT}>${escaped(byline(thread))}${passed}</p>
${check === 'held' ? `<p ${HELD}><strong>${CHECK_NAMES.held}.</strong> ${escaped(objection)}</p>\n` : ''}<ol style="margin:0 0 12px;padding:0;list-style:none">
${items.join('\n')}
</ol>
<p ${SOFT}>${isWeb(url) ? `<a href="${escaped(url.href)}" style="color:#0b5fd0">Read the original</a> · ` : ''}${escaped(filename)}</p>
</article>`
}

export function subjectOf(digest: Digest): string {
  const [only, ...others] = digest.corpora
  return `Winnow digest${only && others.length === 0 ? ` on ${titleOf(only)}` : ''}, ${digestDay(digest)}`
}

/** One column, with no script, picture or font to load, so that opening it tells nobody. */
export function renderHtml(digest: Digest): string {
  const sections = [...Map.groupBy(digest.threads, ({ corpus }) => corpus)].map(
    ([corpus, threads]) =>
      `<h2 style="margin:32px 0 0;font-size:20px">${escaped(titleOf(corpus))}</h2>\n${threads.map(threadHtml).join('\n')}`,
  )
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escaped(subjectOf(digest))}</title>
<style>${DARK}</style>
</head>
<body style="margin:0;background:#fff">
<main><div class="page" style="${PAGE}">
<h1 style="margin:0;font-size:24px;line-height:1.25">Digest of ${digestDay(digest)}</h1>
<p style="margin:8px 0 0">${describeDigest(digest)}</p>
${[...digest.caveats.map((caveat) => `<p ${HELD}>${escaped(caveat)}</p>`), ...sections].join('\n')}
<div style="margin:32px 0 0"><p ${SOFT}>${escaped(describeChecking(digest))}</p></div>
</div></main>
</body>
</html>
`
}

export function renderText(digest: Digest): string {
  const threads = digest.threads.map((thread) =>
    [
      `${thread.title}\n${titleOf(thread.corpus)} · ${byline(thread)} · ${CHECK_NAMES[thread.check]}`,
      thread.objection,
      ...thread.posts.map(({ text }, at) => `${at + 1}/${thread.posts.length} ${text}`),
      thread.url ?? thread.filename,
    ]
      .filter(Boolean)
      .join('\n\n'),
  )
  const opening = [subjectOf(digest), describeDigest(digest), ...digest.caveats].join('\n\n')
  return `${[opening, ...threads, describeChecking(digest)].filter(Boolean).join('\n\n----\n\n')}\n`
}
