// What git knows of the working folder: its base, and its own commit.

import { relative } from 'node:path'
import { InputError, RunError } from '../base/errors.ts'
import { Globs } from '../base/globs.ts'
import { code } from '../base/quote.ts'
import { Git } from '../files/git.ts'
import { batchedBlobs, treeSnapshot } from '../files/git-tree.ts'
import { slashed } from '../files/system-paths.ts'
import { workingTree } from '../files/working-tree.ts'
import type { CheckOptions } from './check-paths.ts'

/** Compares with where the work left `ref`, so that what has landed since is not its doing. */
export async function comparisonWith(ref: string, root: string, options: CheckOptions) {
  const git = new Git(root)
  const tip = await git.commitOf(ref)
  const tree = tip && (await git.treeOf((await git.mergeBase(tip)) ?? tip))
  if (!tree) {
    throw new InputError(`git finds no commit ${code(ref)} here. Fetch it, or correct \`--base\`.`)
  }
  const refuse = async (id: string) => {
    throw new RunError(`git cannot read ${code(id)} from ${code(ref)}. Fetch it in full.`)
  }
  const readBlob = batchedBlobs((ids) => git.blobs(ids), refuse)
  const base = treeSnapshot(tree, readBlob)
  if (options.policy.unlinked === 'off') return { base }
  const globs = new Globs(options.scan ?? '**')
  const output = options.output && slashed(relative(root, options.output))
  const isScanned = (path: string) => path !== output && globs.has(path)
  return { base, scan: { base, head: await workingTree(root, git, readBlob), isScanned } }
}

export async function revisionOf(root: string): Promise<string | undefined> {
  const git = new Git(root)
  const commit = await git.commitOf('HEAD')
  if (!commit) return undefined
  return `commit ${code(commit)}${(await git.isClean()) ? '' : ' with uncommitted changes'}`
}
