import { existsSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { InputError } from '../base/errors.ts'
import { code } from '../base/quote.ts'
import { contains, slashed } from '../files/system-paths.ts'

export function gitRootOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : gitRootOf(dirname(folder))
}

interface Target {
  path: string
  isFolder: boolean
}

function targetOf(given: string): Target {
  const path = resolve(given)
  if (!existsSync(path)) throw new InputError(`${code(given)} does not exist. Check the path.`)
  if (statSync(path).isDirectory()) return { path: realpathSync(path), isFolder: true }
  // A table that is itself a symlink is left for the snapshot to follow, within the repository.
  return { path: join(realpathSync(dirname(path)), basename(path)), isFolder: false }
}

/** Without git: the current folder if it holds everything, or else the closest one that does. */
function plainRootOf(folders: readonly string[]): string {
  const holdsAll = (root: string) => folders.every((folder) => contains(root, folder))
  let root = holdsAll(process.cwd()) ? process.cwd() : (folders[0] ?? process.cwd())
  while (!holdsAll(root) && dirname(root) !== root) root = dirname(root)
  return root
}

/** The repository that holds the given files and folders, and their paths from its root. */
export function workspaceOf(given: readonly string[]): { root: string; targets: Target[] } {
  const targets = (given.length > 0 ? given : ['.']).map(targetOf)
  const folders = [
    ...new Set(targets.map(({ path, isFolder }) => (isFolder ? path : dirname(path)))),
  ]
  const gitRoots = new Set(folders.map(gitRootOf))
  if (gitRoots.size > 1) {
    throw new InputError('These paths are in different repositories. Check each in its own run.')
  }
  const root = [...gitRoots][0] ?? plainRootOf(folders)
  return {
    root,
    targets: targets.map((it) => ({ ...it, path: slashed(relative(root, it.path)) || '.' })),
  }
}
