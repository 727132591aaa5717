// A source file as the `define` and `code` formats both see it.

import { groupBy } from '../../base/collections.ts'
import { getOrMake, once } from '../../base/memo.ts'
import { requireSourceSize } from '../../syntax/decode.ts'
import { Branches, type Verdicts } from '../branches.ts'
import { flagsIn } from '../build/compiler-flags.ts'
import { scriptBranches } from '../build/conditionals.ts'
import type { Query } from '../format.ts'
import { perFile } from '../source-file.ts'
import { type Assigned, assignmentsIn } from './assignments.ts'
import { CONDITION_KEYS, settle } from './conditions.ts'
import { constantsOf } from './constants.ts'
import { type Directives, parseDirectives } from './directives.ts'
import type { Lookup } from './macros.ts'
import { scriptTokens, withoutScriptComments } from './script.ts'
import { Stream } from './stream.ts'
import { isWord, logicalLines, tokenize, withoutComments } from './tokens.ts'

/** What is left of a file under a link's `where`. */
export interface View {
  verdicts: Verdicts
  isRuledOut(line: number): boolean
  lookup: Lookup
}

export interface Source {
  directives: Directives
  stream: Stream
  assigned: Assigned[]
  /** The names that it assigns, and that are no constants. */
  variables: ReadonlySet<string>
  /** With `countsAll`, the verdicts only tell whether a setting may be absent. */
  view(where: Query['where'], countsAll?: boolean): View
}

function sourceOf(directives: Directives, stream: Stream): Source {
  const assigned = assignmentsIn(stream)
  const constants = constantsOf(stream, assigned)
  const macros = once(() => groupBy(directives.macros, ({ key }) => key))
  const settled = new Map<string, Verdicts>()

  const verdictsFor = (where: Query['where']) => {
    const key = CONDITION_KEYS.map((name) => where[name]).join('\0')
    return getOrMake(settled, key, () => settle(directives, where))
  }
  const view = (where: Query['where'], countsAll = false): View => {
    const verdicts = verdictsFor(where)
    const isRuledOut = (line: number) => {
      const branch = directives.branches.at(line)
      return !countsAll && branch !== undefined && verdicts.get(branch) === false
    }
    const lookup = (name: string) =>
      isWord(name)
        ? [...(macros().get(name) ?? []), ...(constants.get(name) ?? [])].filter(
            ({ line }) => !isRuledOut(line),
          )
        : []
    return { verdicts, isRuledOut, lookup }
  }
  const bare = assigned.filter(({ role }) => role !== 'member').map(({ key }) => key)
  const variables = new Set(bare.filter((key) => !constants.has(key)))
  return { directives, stream, assigned, variables, view }
}

/** All that is needed of a file that only supplies macros. */
export const directivesOf = perFile(({ text }) => {
  requireSourceSize(text)
  const uncommented = withoutComments(text)
  const directives = parseDirectives(logicalLines(uncommented))
  // A build script that holds a `#define` is taken for C, and its flags are macros too.
  const macros = [...directives.macros, ...directives.code.flatMap(flagsIn)]
  return { ...directives, macros, uncommented }
})

export const cFileOf = perFile((file) => {
  const { uncommented, ...directives } = directivesOf(file)
  const tokens = directives.code.flatMap((logical) => tokenize(logical))
  return { ...sourceOf(directives, new Stream(tokens, directives.branches)), uncommented }
})

export function openScript(text: string, isShell: boolean): Source {
  requireSourceSize(text)
  const lines = logicalLines(withoutScriptComments(text, isShell))
  const directives = { ...parseDirectives([]), branches: scriptBranches(lines) }
  // A script's conditions choose among whole statements, so none divides a value.
  const stream = new Stream(scriptTokens(lines, isShell), new Branches(), true)
  return sourceOf(directives, stream)
}
