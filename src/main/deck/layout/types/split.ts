import { composed } from '../compose'
import type { SlideType } from '../slide-type'

export const slideType: SlideType = composed(['split'], 'image')
