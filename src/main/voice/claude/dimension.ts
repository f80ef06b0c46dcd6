import { DIMENSIONS, type Dimension } from '../../../shared/voice'

/** A model's name for a dimension may come back in another letter case, or shortened. */
export function dimensionNamed(name: string): Dimension {
  return DIMENSIONS.find((dimension) => name.toLowerCase().includes(dimension.slice(0, 4))) ?? 'vocabulary'
}
