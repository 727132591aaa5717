// Where the paths that a table writes lead.

import { posix } from 'node:path'
import { FileError, InputError } from '../base/errors.ts'
import { globMatcher, isGlob } from '../base/globs.ts'
import { remembered } from '../base/memo.ts'
import { code } from '../base/quote.ts'
import { type FileContent, MISSING } from '../files/content.ts'
import type { FileBytes } from '../syntax/decode.ts'

/** The files that a table refers to, by path from the repository root. */
export type Files = ReadonlyMap<string, FileContent>

/** One match of a family's `each`. */
export interface Board {
  path: string
  isFolder: boolean
}

/** The path from the repository root, or null if it leaves the repository. */
export const resolvePath = remembered((folder: string, written: string): string | null => {
  const slashed = written.replaceAll('\\', '/')
  const path = posix.join(slashed.startsWith('/') ? '.' : folder, slashed)
  const isOutside = path.split('/', 1)[0] === '..' || /^[a-z]:\/|\0/i.test(slashed)
  return isOutside ? null : path
})

export function requirePath(folder: string, written: string): string {
  const path = resolvePath(folder, written)
  if (path !== null) return path
  throw new InputError(`${code(written)} is outside the repository. Use a file inside it.`)
}

export function requireFile(files: Files, path: string): FileBytes {
  const content = files.get(path) ?? MISSING
  if ('fault' in content) throw new FileError(`${code(path)} ${content.fault}`, path)
  return content
}

/** Where a relative `from` starts. */
export function linkFolder(tableFile: string, board: Board | undefined): string {
  return board?.isFolder ? board.path : posix.dirname(board?.path ?? tableFile)
}

export const isRooted = (written: string): boolean => /^[/\\]/.test(written)

export interface PathPattern {
  /** Holds every match. */
  folder: string
  matches(path: string): boolean
}

/** Only what is written is a glob: the folder that it starts from may have brackets in its name. */
export const patternOf = remembered((folder: string, written: string): PathPattern | null => {
  const steps = written.replaceAll('\\', '/').replace(/\/+$/, '').split('/')
  const firstGlob = steps.findIndex(isGlob)
  const fixedCount = firstGlob < 0 ? steps.length - 1 : firstGlob
  const start = resolvePath(folder, [...steps.slice(0, fixedCount), '.'].join('/'))
  if (start === null) return null
  const prefix = start === '.' ? '' : `${start}/`
  const matchesRest = globMatcher(steps.slice(fixedCount).join('/') || '.')
  return {
    folder: start,
    matches: (path) => path.startsWith(prefix) && matchesRest(path.slice(prefix.length)),
  }
})
