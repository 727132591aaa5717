import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../base/errors.ts'
import { foldersOf } from '../base/globs.ts'
import { getOrMake } from '../base/memo.ts'
import { Git } from './git.ts'
import { batchedBlobs, treeSnapshot } from './git-tree.ts'
import type { Snapshot } from './snapshot.ts'

/** Git for a folder that the job itself checked out. */
export const checkoutGit = (root: string): Git =>
  new Git(root, { isOffline: true, isTrusted: true })

export const hasGitFolder = (folder: string): boolean => existsSync(join(folder, '.git'))

async function refuseBlob(): Promise<never> {
  throw new InputError('is missing from the clone of its submodule. Check that out in full.')
}

/** A commit, if the clone in `root` has it. */
export async function openCommit(root: string, sha: string): Promise<Snapshot | undefined> {
  const git = checkoutGit(root)
  const tree = hasGitFolder(root) ? await git.treeOf(sha) : null
  const readBlob = batchedBlobs((ids) => git.blobs(ids), refuseBlob)
  return tree ? withSubmodules(root, treeSnapshot(tree, readBlob)) : undefined
}

/** A commit, and the commits that it points to, as far as the submodules below `root` have them. */
export function withSubmodules(root: string, commit: Snapshot): Snapshot {
  const opened = new Map<string, Promise<Snapshot | undefined>>()

  async function submoduleAt(folder: string): Promise<Snapshot | undefined> {
    const entry = await commit.entry(folder)
    const sha = entry?.kind === 'submodule' && entry.id
    return sha ? getOrMake(opened, folder, () => openCommit(join(root, folder), sha)) : undefined
  }

  async function homeOf(path: string): Promise<[Snapshot, string]> {
    for (const folder of (await commit.entry(path)) ? [] : foldersOf(path)) {
      const submodule = await submoduleAt(folder)
      if (submodule) return [submodule, path.slice(folder.length + 1)]
    }
    return [commit, path]
  }

  async function listed(method: 'list' | 'listSubmodules'): Promise<string[]> {
    const nested = (await commit.listSubmodules()).map(async (folder) => {
      const paths = (await (await submoduleAt(folder))?.[method]()) ?? []
      return paths.map((path) => `${folder}/${path}`)
    })
    return [await commit[method](), ...(await Promise.all(nested))].flat()
  }

  return {
    list: () => listed('list'),
    listSubmodules: () => listed('listSubmodules'),
    entry: (path) => homeOf(path).then(([home, inner]) => home.entry(inner)),
    read: (path) => homeOf(path).then(([home, inner]) => home.read(inner)),
  }
}
