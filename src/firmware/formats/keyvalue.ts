import { groupBy } from '../../base/collections.ts'
import { code } from '../../base/quote.ts'
import { requireSourceSize } from '../../syntax/decode.ts'
import { hasValues, inOtherCase } from '../account.ts'
import { acrossFiles } from '../across-files.ts'
import { absence } from '../branches.ts'
import { scriptBranches } from '../build/conditionals.ts'
import { Ini } from '../build/ini.ts'
import { type Assignment, assignmentsIn, withoutConfigComments } from '../build/key-values.ts'
import { definitionOf, variablesOf } from '../build/variables.ts'
import { Expander } from '../c/macros.ts'
import { logicalLines } from '../c/tokens.ts'
import type { Findings, Format, Match, Mention, Query } from '../format.ts'
import { NameIndex } from '../name-index.ts'
import { scalarsIn } from '../scalar.ts'
import { perFile, type SourceFile } from '../source-file.ts'

const TELLS_CASES_APART = /(\.(mk|(ba)?sh)|makefile)$/i

/** Turns a selected assignment into matches. `values` reads it as `keyvalue` would. */
export type Interpret = (assignment: Assignment, values: () => Match[], query: Query) => Match[]

/** Names a UCI block that lacks an option which another of its type has. */
function blockLacking(counted: readonly Mention[], blocks: readonly Assignment[]) {
  const typeOf = (block: Assignment) => block.value.trim().split(/\s/, 1)[0]
  const setterIn = new Map<Assignment | undefined, Mention>()
  let next = 0
  for (const setter of counted) {
    while ((blocks[next]?.line ?? Infinity) < setter.line) next++
    setterIn.set(blocks[next - 1], setter)
  }
  for (const sameType of groupBy(blocks, typeOf).values()) {
    const setter = setterIn.get(sameType.find((block) => setterIn.has(block)) ?? sameType[0])
    const bare = sameType.find((block) => !setterIn.has(block))
    if (!setter || !bare) continue
    return { key: setter.key, line: setter.line, reason: `${code(bare.value)} does not set it` }
  }
  return undefined
}

function forOneTarget(counted: readonly Assignment[]): Findings['mayBeAbsent'] {
  const [first] = counted
  if (!first || !counted.every((it) => it.isForOneTarget)) return undefined
  return { key: first.key, line: first.line, reason: 'it is set only for some targets' }
}

const configFileOf = perFile(({ text }) => {
  requireSourceSize(text)
  const uncommented = withoutConfigComments(text)
  const lines = logicalLines(uncommented)
  const assignments = assignmentsIn(uncommented, lines)
  const ini = new Ini(uncommented)
  const variablesIn = variablesOf(uncommented, assignments, ini)
  return { uncommented, assignments, branches: scriptBranches(lines), ini, variablesIn }
})

/** A `#define` is a comment to this reader, but shows that the link may have the wrong format. */
const effectiveText = (file: SourceFile) =>
  file.text.includes('#define ')
    ? withoutConfigComments(file.text.replace(/^#(?=define )/gm, ''))
    : configFileOf(file).uncommented

function open(file: SourceFile, interpret: Interpret): (query: Query) => Findings {
  const { assignments, branches, ini, variablesIn } = configFileOf(file)
  const byKey = new NameIndex(assignments)
  const unsets = assignments.filter(({ key }) => key === 'unset' || key === 'undefine')
  const removals = new NameIndex(
    unsets.flatMap(({ value, line }) =>
      value
        .trim()
        .split(/\s+/)
        .map((key) => ({ key, line })),
    ),
  )
  const blocks = assignments.filter(({ key, operator }) => key === 'config' && !operator)

  return (query) => {
    const { select, names } = query
    const scope = ini.scopeFor(query, (other) => configFileOf(other).ini)
    const isRuledOut = (line: number) => !!scope && !scope.inForce.has(ini.optionAt(line))
    const lookup = acrossFiles(variablesIn(scope), file, query, (other) =>
      configFileOf(other).variablesIn(undefined),
    )
    const expander = new Expander(lookup, { names })
    const valuesOf = (it: Assignment) =>
      (it.operator.match(/[+!]/) ? undefined : scalarsIn(it.value, it, names)) ??
      expander.values(definitionOf(it))
    const read = (it: Assignment) => interpret(it, () => valuesOf(it), query)
    const setter = (it: Assignment) => ({ key: it.key, line: it.line, read: () => read(it) })

    const { exact, otherCase, scoped } = byKey.select(select)
    const counted = exact.filter(({ line }) => !isRuledOut(line))
    const undone = removals.select(select).exact
    return {
      matches: counted.flatMap(read),
      mayBeAbsent:
        absence(counted, undone, branches) ??
        forOneTarget(counted) ??
        blockLacking(counted, blocks) ??
        (scope ? undefined : ini.lacking(counted, 'inForce')),
      elsewhere: [...exact.map(setter), ...scoped.map(setter).filter(hasValues)],
      candidates: otherCase
        .filter(({ line }) => !isRuledOut(line))
        .map((it) => inOtherCase(setter(it), query))
        .filter((it) => !TELLS_CASES_APART.test(file.name) || hasValues(it)),
      recognised: [...exact, ...otherCase, ...scoped],
      isRuledOut,
    }
  }
}

/** A format of `key = value` lines that reads fixed keys, each in its own way. */
export function keyvalueDialect(impliedSelect: string, interpret: Interpret): Format {
  return {
    usesSelect: false,
    impliedSelect,
    open(file) {
      const read = open(file, interpret)
      return (query) => read({ ...query, select: impliedSelect })
    },
    effectiveText,
  }
}

export const keyvalue: Format = {
  usesSelect: true,
  whereKeys: ['section'],
  open: (file) => open(file, (_, values) => values()),
  effectiveText,
}
