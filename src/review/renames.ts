// Which old table a renamed one was.
import { posix } from 'node:path'
import { pairUp } from '../base/pairing.ts'
import { child, itemsOf, textOf } from '../syntax/tree.ts'
import type { Draft } from '../table/draft.ts'

function rowNamesOf(draft: Draft): string | undefined {
  if (draft.kind === 'sheet')
    return Buffer.from(draft.bytes)
      .toString('latin1')
      .replace(/[\d.+-]/g, '')
  if (draft.kind === 'broken') return undefined
  return itemsOf(child(draft.root, 'transmitters'))
    .map((row) => textOf(child(row, 'band') ?? child(row, 'frequency')))
    .sort()
    .join()
}

/** Each renamed table's old draft, by its new path. A table left unpaired is reported as removed. */
export function followRenames(
  vanished: readonly Draft[],
  appeared: readonly Draft[],
): Map<string, Draft> {
  const deviceOf = (draft: Draft) =>
    draft.kind === 'document' ? textOf(child(draft.root, 'device')) : undefined
  const stemOf = ({ file }: Draft) => file.replace(/\.\w+$/, '')
  const { pairs } = pairUp(vanished, appeared, [
    stemOf,
    (draft) => `${posix.basename(draft.file)} ${deviceOf(draft)} ${rowNamesOf(draft)}`,
    deviceOf,
    rowNamesOf,
    ({ file }) => posix.basename(file),
  ])
  return new Map(pairs.map(([old, now]) => [now.file, old]))
}
