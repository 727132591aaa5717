import { ifReadable } from '../base/errors.ts'
import type { FileBytes } from '../syntax/decode.ts'
import { accountedReader } from './account.ts'
import type { Match, Query, Reading } from './format.ts'
import { FORMATS, type FormatId } from './formats/index.ts'
import { anySpellingOf } from './name-index.ts'
import { perFile, sourceFileOf } from './source-file.ts'

const readersOf = perFile(() => new Map<FormatId, (query: Query) => Reading>())

/** What a link finds in one file. The one way into the formats. */
export function readFirmware(format: FormatId, content: FileBytes, query: Query): Reading {
  const file = sourceFileOf(content)
  const opened = readersOf(file).get(format)
  // In a family, most of the boards' files leave the setting alone.
  const isSkippable = !opened && FORMATS[format].needsName?.(query.where)
  if (isSkippable && !anySpellingOf(query.select).test(file.text)) return { matches: [] }
  const read = opened ?? accountedReader(FORMATS[format], file)
  readersOf(file).set(format, read)
  return read(query)
}

/** What a link would match, without its warnings and doubts. Undefined if it cannot read the file. */
export function tryLink(
  {
    format,
    select = '',
    where = {},
  }: { format: FormatId; select?: string | undefined; where?: Query['where'] | undefined },
  content: FileBytes,
  names: Query['names'] = new Set(),
): Match[] | undefined {
  const query = { select, where, names, warn() {}, doubt: () => false }
  return ifReadable(() => readFirmware(format, content, query).matches)
}
