import { createHash } from 'node:crypto'
import { treeSnapshot } from '../../src/files/git-tree.ts'
import { DEFAULT_POLICY } from '../../src/review/policy.ts'
import { review } from '../../src/review/review.ts'
import { hasTableName } from '../../src/table/draft.ts'
import { bytesOf } from './tables.js'

export function snapshotOf(files) {
  const blobs = new Map()
  const tree = new Map()
  for (const [path, content] of Object.entries(files)) {
    const id = createHash('sha1').update(bytesOf(content)).digest('hex')
    blobs.set(id, bytesOf(content))
    tree.set(path, { kind: 'file', id, sizeBytes: blobs.get(id).length })
    for (const { index } of path.matchAll(/\//g))
      tree.set(path.slice(0, index), { kind: 'directory' })
  }
  return treeSnapshot(tree, async (id) => blobs.get(id))
}

/** Reviews a repository given as `{ path: content }`, against an earlier one if given. */
export function reviewFiles(headFiles, baseFiles, policy, request) {
  const [head, base] = [snapshotOf(headFiles), baseFiles && snapshotOf(baseFiles)]
  return review({
    head,
    base,
    scan: base && { head, base, isScanned: () => true },
    isTable: hasTableName,
    scope: 'changed',
    policy: { ...DEFAULT_POLICY, ...policy },
    whenEmpty: 'No table.',
    ...request,
  })
}

/** The review of one table, with `files` beside it. */
export async function reviewTable(table, files) {
  return (await reviewFiles({ 't.mpe.yaml': table, ...files })).devices[0]
}
