// Runs the finders over a source, and gives each find what it takes to compare it with another.
import type { Role } from '../vocabulary/word-lists.ts'
import { assignments } from './finders/bindings.ts'
import { comparisons, results } from './finders/bounds.ts'
import { calls } from './finders/calls.ts'
import {
  argumentLists,
  commandWords,
  features,
  kconfigDefaults,
  namedValues,
  redirections,
} from './finders/phrases.ts'
import { csvColumns, regdbRules, tableLines } from './finders/tabular.ts'
import { type Guard, withBranch } from './guards.ts'
import type { Token } from './lexer.ts'
import { type Place, placeOf } from './places.ts'
import { written } from './ranges.ts'
import type { Find, Finder, Source, SuggestedLink } from './source.ts'
import { bareValue, isConstant, isNamedLevel, isNumeric } from './values.ts'
import { type Weight, weightOf } from './weight.ts'

export interface Candidate extends Omit<Place, 'section'> {
  name: string
  value: Token[]
  line: number
  role: Role
  form: Find['form']
  isConstant: boolean
  link: SuggestedLink | undefined
  weight: Weight
  guard: Guard | undefined
}

/** At each token, the first that has an answer counts. */
const FINDERS: Record<Source['dialect']['language'], ((source: Source) => Finder)[]> = {
  c: [assignments, calls, comparisons, results],
  script: [assignments, calls, comparisons, results, argumentLists],
  json: [namedValues, assignments],
  yaml: [namedValues, assignments, calls, commandWords],
  xml: [namedValues, assignments],
  devicetree: [assignments],
  kconfig: [kconfigDefaults],
  csv: [csvColumns, tableLines],
  shell: [assignments, commandWords, redirections],
  plain: [regdbRules, namedValues, assignments, commandWords, features, tableLines],
}

/** No value is searched for further settings, which keeps the time linear. */
export function findsIn(source: Source): Find[] {
  const finders = FINDERS[source.dialect.language].map((make) => make(source))
  const isTaken = new Uint8Array(source.tokens.length)
  const finds: Find[] = []
  for (let at = 0; at < source.tokens.length; at++) {
    if (isTaken[at]) continue
    let found: Find[] | undefined
    for (const finder of finders) found ??= finder(at)
    for (const find of found ?? []) {
      if (isTaken[find.from]) continue
      isTaken.fill(1, find.from, find.to)
      finds.push(find)
    }
  }
  return finds
}

function linkOf(tokens: Token[], find: Find, place: Place): SuggestedLink | undefined {
  const { link, meaning, linked = find } = find
  if (!link || meaning.role === 'register') return undefined
  const value = bareValue(tokens.slice(linked.from, linked.to))
  const isNumber = value.some(isNumeric) && (link.format !== 'code' || isConstant(value))
  if (!isNumber && !isNamedLevel(value) && link.format !== 'zephyr-bt') return undefined
  const stated = /^[-+\d.]+ ?(dBm|mW)$/.exec(written(value.slice(0, 4)))?.[1]
  const unit = link.select === undefined ? undefined : (stated ?? meaning.unit)
  const where = place.section && link.select ? { section: place.section } : link.where
  return { ...link, ...(where && { where }), ...(unit && { unit }) }
}

export function candidateOf(source: Source, find: Find): Candidate | [] {
  const { tokens, scopes, guards, dialect } = source
  const { name, at, form } = find
  const value = bareValue(tokens.slice(find.from, find.to))
  const weight = weightOf(source, find, value)
  if (!weight) return []
  const place = placeOf(source, find)
  const isFixed = dialect.isCode ? isConstant(value) : !value.some(({ text }) => text.includes('$'))
  const hasBranch = dialect.isCode && isFixed && (form === 'call' || form === 'assignment')
  return {
    // Spreading `place` here would double the time for a file of settings.
    context: place.context,
    owner: place.owner,
    position: place.position,
    name,
    form,
    value,
    line: (value.length > 4 && form !== 'argument' ? tokens[at] : value[0])?.line ?? 1,
    role: find.meaning.role,
    isConstant: isFixed,
    link: linkOf(tokens, find, place),
    weight,
    guard: hasBranch ? withBranch(guards[at], tokens, at, scopes[at]) : guards[at],
  }
}
