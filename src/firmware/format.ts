// What a link asks of a format, and what a format answers.

import { InputError } from '../base/errors.ts'
import { code } from '../base/quote.ts'
import type { SourceFile } from './source-file.ts'

/** All the files of one link, which may give values to each other's names. */
export interface LinkedFiles {
  /** Those under `from` and under `macros`. */
  all: readonly SourceFile[]
  macros: readonly SourceFile[]
  /** As the link states it, before `macros` settled anything. */
  where: Query['where']
}

/** A place that sets a name. */
export interface Mention {
  /** As the file writes it: a key, a macro, a column, or a `code` link's pattern. */
  key: string
  line: number
  /** In a workbook, such as `Powers!D7`. */
  cell?: string | undefined
}

/** A value in a firmware file, at the line that an engineer would edit. */
export interface Match extends Mention {
  /** A number in the file's own units, or one of the query's `names`. */
  value: number | string
  /** What the driver adds to the value, in the same units. */
  offset?: number
  /** Its index in a list. */
  position?: number
  /** What the file itself writes beside the value, such as `mW` or `dB`. */
  unit?: string | undefined
  /** How a whole number is written here, if not in decimal: `0x1c`, or `1c` in a byte string. */
  notation?: 'hex' | 'byte' | undefined
  /** The macros, constants and substitutions that the value was worked out from. */
  via?: readonly Ingredient[] | undefined
}

export interface Ingredient extends Mention {
  /** Only if it is in another file of the link. */
  file?: string
}

export interface Query {
  select: string
  where: Readonly<Record<string, string>>
  /** The names that the link's `map` lists. A value that comes to one of them is that name. */
  names: ReadonlySet<string>
  linked?: LinkedFiles
  /** For what can be read, but may not be the whole story. */
  warn(message: string, line: number, cell?: string): void
  /** As `Problems.doubt`: true when the stricter reading is wanted. */
  doubt(message: string, line: number, cell?: string): boolean
  /** The power of a match under the link's `unit` or `map`. Without it, more is taken as higher. */
  dbmOf?(match: Match): number
}

/** A place whose values are worked out only if they are needed. */
export interface Setter extends Mention {
  /** An InputError if it has none that can be known. */
  read(): Match[]
}

/** A place that may or may not count. The message names both readings and how to settle them. */
export interface Candidate extends Setter {
  message: string
}

export interface Reading {
  /** Every match. One that cannot be evaluated is an InputError, never left out. */
  matches: Match[]
  /** Why a build might see none of the matches, such as "it is under `#ifdef EU`". */
  mayBeAbsent?: (Mention & { reason: string }) | undefined
  /** Where nothing matches: places that set the name outside the link's path or `where`. */
  elsewhere?: Setter[] | undefined
}

/** A reading, with what the check in `account.ts` needs to know about it. */
export interface Findings extends Reading {
  /** Left out of the matches. Each becomes a doubt if it could be higher. */
  candidates?: readonly Candidate[]
  /** Every place that the reader recognised as setting the name, whether or not it counted. */
  recognised?: readonly Mention[]
  /** Whether the link's `where` leaves this line out. */
  isRuledOut?(line: number): boolean
}

export interface Format {
  /** Does the work that all links to one file share, and gives a reader of it. */
  open(file: SourceFile): (query: Query) => Findings
  /**
   * The text with all that has no effect blanked, and its lines in place. It is searched for
   * settings that the reader did not recognise. A format whose grammar covers every line has none.
   */
  effectiveText?(file: SourceFile): string
  /** Whether a file that never spells the `select` can be left unparsed. */
  needsName?(where: Query['where']): boolean
  usesSelect: boolean
  /** The names that a format without `select` reads. */
  impliedSelect?: string
  /** The keys that `where` may have. */
  whereKeys?: readonly string[] | 'columns'
  impliedUnit?: string
  /** Replaces the usual "set KEY to LIMIT or lower". */
  advise?(limit: number, where: Query['where']): string
}

/** The matches of a list's items. An item that is a list itself keeps its own positions. */
export function positioned(items: readonly Match[][]): Match[] {
  if (items.length === 1) return items.flat()
  return items.flatMap((matches, position) => matches.map((it) => ({ position, ...it })))
}

export function cannotEvaluate(key: string, reason: string, line: number, hint = ''): InputError {
  return new InputError(
    `${code(key)} cannot be evaluated: ${reason}. ` +
      `Write it as a number, or link to a file that has the final value.${hint}`,
    line,
  )
}
