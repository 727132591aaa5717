// A name in a value may get its own value in another file of the same link.

import { ifReadable } from '../base/errors.ts'
import { code } from '../base/quote.ts'
import type { Definition, Lookup } from './c/macros.ts'
import { cannotEvaluate, type Query } from './format.ts'
import type { SourceFile } from './source-file.ts'

/** A fault in it must not be reported at a line that belongs to another file. */
function borrowed(definition: Definition, file: SourceFile): Definition {
  const body = () => {
    const tokens = ifReadable(definition.body)
    if (tokens) return tokens
    throw cannotEvaluate(definition.key, `its value in ${code(file.name)} is not read`, 1)
  }
  return { ...definition, file: file.name, body }
}

const spelling = ({ body, parameters, type }: Definition) =>
  JSON.stringify([ifReadable(body)?.map(({ text }) => text), parameters, type])

/**
 * Any of the files may override a fallback. Only those under `macros` may supply a name that the
 * file lacks: the others could belong to other boards.
 */
export function acrossFiles(
  own: Lookup,
  file: SourceFile,
  { linked }: Query,
  lookupIn: (other: SourceFile) => Lookup,
): Lookup {
  if (!linked || linked.all.length < 2) return own
  return (name) => {
    const found = own(name)
    if (found.length > 0 && !found.some((it) => it.isFallback)) return found
    const others = (found.length > 0 ? linked.all : linked.macros)
      .filter((other) => other !== file)
      // A file's own fault is reported where that file is read.
      .flatMap((other) =>
        (ifReadable(() => lookupIn(other)(name)) ?? []).map((it) => borrowed(it, other)),
      )
    const known = new Set(found.map(spelling))
    return [...found, ...others.filter((it) => !known.has(spelling(it)) && known.add(spelling(it)))]
  }
}
