// The two kinds of file that define macros: C and its kin, and build files.

import { acrossFiles } from './across-files.ts'
import { buildFileOf } from './build/build-file.ts'
import { cFileOf, type Source } from './c/c-file.ts'
import type { Lookup } from './c/macros.ts'
import type { Query } from './format.ts'
import { perFile, type SourceFile } from './source-file.ts'

const C_FILE = /\.([ch](pp|xx)?|cc|hh|ino|inc|inl|[it]pp|pde|s|dtsi?|rs|java|cs)(\.in)?$/i
const BUILD_FILE = /(\.(ini|cfg|mk|cmake|sh|ya?ml|toml|json|build)|makefile|cmakelists\.txt)$/i

export const isC = perFile(
  ({ name, text }) =>
    C_FILE.test(name) || (!BUILD_FILE.test(name) && /^[ \t]*#[ \t]*define\b/m.test(text)),
)

function macrosOf(file: SourceFile, where: Query['where']): Lookup {
  if (!isC(file)) return (name) => buildFileOf(file).flagsByName.get(name) ?? []
  const { lookup } = cFileOf(file).view(where)
  // A constant in small letters could be the namesake of a parameter in the file that asks.
  return (name) => lookup(name).filter(({ type }) => !type || name === name.toUpperCase())
}

/** A source file's `own` macros and constants, and those that the link's other files give it. */
export function withLinkedMacros(
  own: Lookup,
  source: Source,
  file: SourceFile,
  query: Query,
): Lookup {
  const lookup = acrossFiles(own, file, query, (other) =>
    macrosOf(other, query.linked?.where ?? {}),
  )
  return (name) => (source.variables.has(name) ? own : lookup)(name)
}
