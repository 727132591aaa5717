// Paths as this machine writes them.
import { isAbsolute, relative, sep } from 'node:path'

export const slashed = (path: string): string => path.replaceAll(sep, '/')

export function contains(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep, 1)[0] !== '..' && !isAbsolute(way)
}
