import { getOrMake } from '../base/memo.ts'
import type { FileContent } from '../files/content.ts'
import { contentOf, filesBelow, type Snapshot } from '../files/snapshot.ts'
import { type Draft, readDraft } from '../table/draft.ts'
import type { Files } from '../table/paths.ts'

/** One side of a change. It reads and lists nothing twice, so that tables share their files. */
export class Side {
  readonly snapshot: Snapshot
  private readonly contents = new Map<string, Promise<FileContent>>()
  private readonly listings = new Map<string, Promise<readonly string[]>>()

  constructor(snapshot: Snapshot) {
    this.snapshot = snapshot
  }

  content(path: string): Promise<FileContent> {
    return getOrMake(this.contents, path, () => contentOf(this.snapshot, path))
  }

  /** Fetches no file that exists. */
  async lacks(path: string): Promise<boolean> {
    const entry = await this.snapshot.entry(path).catch(() => undefined)
    return !entry && 'isMissing' in (await this.content(path))
  }

  list(folder: string): Promise<readonly string[]> {
    return getOrMake(this.listings, folder, () => filesBelow(this.snapshot, folder))
  }

  async files(paths: readonly string[]): Promise<Files> {
    const read = async (path: string) => [path, await this.content(path)] as const
    return new Map(await Promise.all(paths.map(read)))
  }
}

export async function draftOf(side: Side, file: string): Promise<Draft> {
  return readDraft(file, await side.content(file))
}
