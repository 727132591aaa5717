import { getOrMake } from '../../base/memo.ts'
import type { Fields } from '../fields.ts'
import type { Board, Files } from '../paths.ts'
import { follow } from './follow.ts'
import { allSourcesOf, type Followed, type Link, readingOf, type Sighting } from './link.ts'
import { readLink } from './read-link.ts'

/** Follows the links of one device, each only once. */
export class Linker {
  private readonly sightings: Sighting[]
  private readonly files: Files
  private readonly board: Board | undefined
  private readonly known = new Map<string, Followed | undefined>()

  constructor(files: Files, board: Board | undefined, sightings: Sighting[]) {
    this.sightings = sightings
    this.files = files
    this.board = board
  }

  /** `fields` are the link's own. */
  follow(fields: Fields, quantity: Link['quantity']): Followed | undefined {
    const link = readLink(fields, quantity, this.board)
    if (!link) return undefined
    const paths = allSourcesOf(link).map((source) => source.path)
    const identity = JSON.stringify([quantity, link.sources.length, paths]) + readingOf(link)
    const context = { files: this.files, sightings: this.sightings, problems: fields.problems }
    return getOrMake(this.known, identity, () => follow(link, context))
  }
}
