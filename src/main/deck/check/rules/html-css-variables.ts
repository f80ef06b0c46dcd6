import type { Rule } from '../rule'

export const rule: Rule = {
  id: 'html-css-variables',
  severity: 'warning',
  check: ({ html }) =>
    html && !(/--[\w-]+\s*:/.test(html.css) && /var\(\s*--/.test(html.css + html.text))
      ? [
          {
            slide: null,
            message: 'Its colours and fonts are not CSS variables, so the brand cannot be changed in one place.',
          },
        ]
      : [],
}
