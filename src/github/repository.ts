import { getOrMake } from '../base/memo.ts'
import type { Git } from '../files/git.ts'
import { type GitTree, treeSnapshot } from '../files/git-tree.ts'
import type { Snapshot } from '../files/snapshot.ts'
import { Blobs } from './blobs.ts'
import type { Client } from './client.ts'
import { RemoteObjects } from './objects.ts'

/** Git objects from the checkout where it has them, and otherwise from the API. */
export class Repository {
  readonly client: Client
  readonly remote: RemoteObjects
  readonly blobs: Blobs
  private readonly git: Git | undefined
  private readonly trees = new Map<string, Promise<GitTree>>()

  constructor(client: Client, git: Git | undefined) {
    this.client = client
    this.remote = new RemoteObjects(client)
    this.blobs = new Blobs(client, git)
    this.git = git
  }

  async parentsOf(sha: string): Promise<string[]> {
    return (await this.git?.parentsOf(sha)) ?? this.remote.parentsOf(sha)
  }

  treeOf(sha: string): Promise<GitTree> {
    const fetchTree = async () => (await this.git?.treeOf(sha)) ?? this.remote.treeOf(sha)
    return getOrMake(this.trees, sha, fetchTree)
  }

  /** Starts fetching the commit's list of files at once. */
  commit(sha: string): Snapshot {
    return treeSnapshot(this.treeOf(sha), this.blobs.read)
  }

  /** The commit as the scan for unlinked changes reads it. */
  skimmed(sha: string): Snapshot {
    return treeSnapshot(this.treeOf(sha), this.blobs.skim)
  }
}
