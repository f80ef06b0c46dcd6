import { createRoot } from 'react-dom/client'
import './ui/tokens.css'
import './ui/ui.css'
import './ui/slide-fonts.css'
import { App } from './app/app'

const root = document.getElementById('root')
if (root) createRoot(root).render(<App />)
