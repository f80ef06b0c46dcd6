const slides = [...document.querySelectorAll('.slide')]
let current = 0
function show(index) {
  current = Math.max(0, Math.min(slides.length - 1, index))
  slides.forEach((slide, at) => slide.classList.toggle('current', at === current))
  history.replaceState(null, '', `#${current + 1}`)
}
const showNamed = () => show((Number(location.hash.slice(1)) || 1) - 1)
const STEPS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ' ': 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -Infinity, End: Infinity }
document.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return
  if (event.key in STEPS) show(current + STEPS[event.key])
  else if (event.key === 'n') document.body.classList.toggle('with-notes')
  else if (event.key === 'f') document.documentElement.requestFullscreen()
  else return
  event.preventDefault()
})
document.addEventListener('click', (event) => {
  if (!event.target.closest('a') && getSelection().isCollapsed) show(current + (event.clientX < innerWidth / 4 ? -1 : 1))
})
addEventListener('hashchange', showNamed)
document.body.classList.add('presenting')
showNamed()
