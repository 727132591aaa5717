import { lstatSync, readdirSync, readFileSync, readlinkSync, type Stats } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../base/errors.ts'
import { remembered } from '../base/memo.ts'
import type { Entry, Snapshot } from './snapshot.ts'
import { slashed } from './system-paths.ts'

const SKIPPED_FOLDERS = new Set(['.git', 'node_modules'])

function unreadable(error: unknown): InputError {
  const cause = (error as NodeJS.ErrnoException).code
  return new InputError(`cannot be read (${cause}). Check its name and permissions.`)
}

function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })
  } catch (error) {
    throw unreadable(error)
  }
}

/** The files at or below a path. Symlinked folders are not entered. */
function listerOf(root: string): (path: string) => string[] {
  const walk = remembered((folder: string): string[] =>
    readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
      if (SKIPPED_FOLDERS.has(entry.name)) return []
      const child = folder === '.' ? entry.name : `${folder}/${entry.name}`
      return entry.isDirectory() ? walk(child) : child
    }),
  )
  return (path) => (statsOf(join(root, path))?.isDirectory() ? walk(path) : [path])
}

function submodulesOf(root: string): Set<string> {
  const file = join(root, '.gitmodules')
  const text = statsOf(file)?.isFile() ? readFileSync(file, 'utf8') : ''
  return new Set(text.match(/(?<=^[ \t]*path ?= ?)\S.*/gm)?.map((path) => path.trim()))
}

/** A working folder as it stands. Without a folder, `list` covers the given paths only. */
export function diskSnapshot(root: string, listed: readonly string[] = ['.']): Snapshot {
  let submodules: Set<string> | undefined
  const filesUnder = listerOf(root)
  // Every file's path is walked from the root, so folders are asked for again and again.
  const statsAt = remembered((path: string) => statsOf(join(root, path)))
  return {
    list: async (folder) => [
      ...new Set((folder ? [folder] : listed).flatMap((path) => filesUnder(path))),
    ],
    listSubmodules: async () => [...submodulesOf(root)],
    async entry(path): Promise<Entry | undefined> {
      const stats = statsAt(path)
      if (stats?.isFile()) return { kind: 'file', sizeBytes: stats.size }
      if (stats?.isSymbolicLink()) return { kind: 'symlink' }
      submodules ??= submodulesOf(root)
      if (submodules.has(path)) return { kind: 'submodule' }
      // A pipe or a device counts as a folder, so that it is refused instead of read for ever.
      return stats && { kind: 'directory' }
    },
    async read(path) {
      const full = join(root, path)
      const isSymlink = statsAt(path)?.isSymbolicLink()
      try {
        if (!isSymlink) return readFileSync(full)
        return Buffer.from(slashed(readlinkSync(full)))
      } catch (error) {
        throw unreadable(error)
      }
    },
  }
}
