import { getOrMake } from '../base/memo.ts'
import { code } from '../base/quote.ts'
import { type GitTree, kindOfMode, objectId } from '../files/git-tree.ts'
import type { Entry } from '../files/snapshot.ts'
import { type Client, encodedPath } from './client.ts'
import { isUnknownObject, needed } from './failures.ts'

interface CommitReply {
  tree: { sha: string }
  parents: { sha: string }[]
}

interface TreeReply {
  truncated: boolean
  tree: { path: string; mode: string; sha: string; size?: number }[]
}

/** The tip of a branch, and the commit where other work left it. */
export interface Divergence {
  tipSha: string
  ancestorSha: string
}

/** A repository's refs, commits and trees, through the API. Each comes whole or not at all. */
export class RemoteObjects {
  private readonly client: Client
  private readonly trees = new Map<string, Promise<GitTree>>()

  constructor(client: Client) {
    this.client = client
  }

  /** The commit that a ref such as `refs/heads/main` names now. */
  tipOf(ref: string): Promise<string> {
    const sha = this.client
      .get<{ object: { sha: string } }>(`git/ref/${encodedPath(ref.replace(/^refs\//, ''))}`)
      .then(({ object }) => object.sha)
    return needed(code(ref), sha)
  }

  parentsOf(sha: string): Promise<string[]> {
    const parents = this.client
      .get<CommitReply>(`git/commits/${sha}`)
      .then(({ parents }) => parents.map((parent) => parent.sha))
    return needed(`commit ${code(sha)}`, parents)
  }

  divergenceOf(sha: string, branch: string): Promise<Divergence> {
    const divergence = this.client
      .get<Record<'base_commit' | 'merge_base_commit', { sha: string }>>(
        `compare/${encodedPath(branch)}...${sha}?per_page=1`,
      )
      .then((it) => ({ tipSha: it.base_commit.sha, ancestorSha: it.merge_base_commit.sha }))
    return needed(`the comparison of ${code(sha)} with ${code(branch)}`, divergence)
  }

  treeOf(commitSha: string): Promise<GitTree> {
    const tree = this.wholeTree(commitSha).catch(async (error) => {
      if (isUnknownObject(error) && (await this.hasNoFiles(commitSha)))
        return new Map<string, Entry>()
      throw error
    })
    return needed(`the file list of ${code(commitSha)}`, tree)
  }

  /** GitHub answers for a commit without files as it does for one that it lacks. */
  private async hasNoFiles(sha: string): Promise<boolean> {
    const { tree } = await this.client.get<CommitReply>(`git/commits/${sha}`)
    return tree.sha === objectId('tree', new Uint8Array(), sha)
  }

  /** By commit or tree id. Two commits share the subtrees that they have in common. */
  private wholeTree(id: string): Promise<GitTree> {
    return getOrMake(this.trees, id, () => this.fetchTree(id))
  }

  private async fetchTree(id: string): Promise<GitTree> {
    const whole = await this.listTree(`${id}?recursive=1`)
    if (whole) return whole
    const entries = await this.listTree(id)
    if (!entries)
      throw new Error('a folder has too many files to list; add a checkout with `fetch-depth: 2`')
    const folders = [...entries].filter(([, { kind }]) => kind === 'directory')
    await Promise.all(
      folders.map(async ([folder, { id: folderId = '' }]) => {
        for (const [path, entry] of await this.wholeTree(folderId))
          entries.set(`${folder}/${path}`, entry)
      }),
    )
    return entries
  }

  private async listTree(address: string): Promise<Map<string, Entry> | null> {
    const { tree, truncated } = await this.client.get<TreeReply>(`git/trees/${address}`)
    if (truncated) return null
    return new Map(
      tree.map(({ path, mode, sha, size }) => [
        path,
        { kind: kindOfMode(mode), id: sha, sizeBytes: size },
      ]),
    )
  }
}
