// The check behind every reader: a place that sets a selected name is read, or it is a doubt.

import { groupBy, highest } from '../base/collections.ts'
import { ifReadable } from '../base/errors.ts'
import { code } from '../base/quote.ts'
import type { Candidate, Findings, Format, Match, Query, Reading, Setter } from './format.ts'
import type { Selected } from './name-index.ts'
import { isSwitch, notRead, type Sighting, sightingsByName, valuesAt } from './sightings.ts'
import type { SourceFile } from './source-file.ts'

export function inOtherCase(setter: Setter, { select }: Query): Candidate {
  const message =
    `This is left out, because its letter case is not that of ${code(select)}, but it may set ` +
    'the same power. If it does, spell the two alike; if not, rename it.'
  return { ...setter, message }
}

/** In a language that tells cases apart, only a constant could be the same setting. */
export const hasValues = (setter: Setter): boolean => ifReadable(setter.read) !== undefined

/** The places whose key differs from the `select` only in letter case, and that have a value. */
export const constantsInOtherCase = (setters: readonly Setter[], query: Query): Candidate[] =>
  setters.filter(hasValues).map((it) => inOtherCase(it, query))

/** The sightings that the reader's own findings do not explain. */
function unexplained(sightings: readonly Sighting[], findings: Findings): Sighting[] {
  if (sightings.length === 0) return []
  const recognised = groupBy(findings.recognised ?? [], ({ line }) => line)
  const followed = new Set(
    findings.matches.flatMap(({ via = [] }) => via.flatMap((it) => (it.file ? [] : it.line))),
  )
  const explainedOn = (line: number) => recognised.get(line)?.length ?? Number(followed.has(line))
  return [...groupBy(sightings, ({ line }) => line)]
    .filter(([line, onLine]) => onLine.length > explainedOn(line) && !findings.isRuledOut?.(line))
    .flatMap(([, onLine]) => onLine)
}

/** What the second search finds, and the reader did not. */
function unread(sighted: Selected<Sighting>, findings: Findings, format: Format, query: Query) {
  // A switch is no power, unless the format itself picks the names, which then may hold the level.
  const named = [...sighted.exact, ...sighted.otherCase].filter(
    (it) => !format.usesSelect || !isSwitch(it),
  )
  const left = new Set(unexplained(named, findings))
  const setter = (it: Sighting) => ({
    key: it.key,
    line: it.line,
    read: () => valuesAt(it, query.names),
  })
  const setters = (sightings: readonly Sighting[]) =>
    sightings.filter((it) => left.has(it)).map(setter)
  const inOtherForm = (setter: Setter): Candidate => ({
    ...setter,
    // Without a `select`, only the format knows what the number means.
    read: () => {
      if (!format.usesSelect) throw notRead(setter)
      return setter.read()
    },
    message:
      `${code(setter.key)} is left out here, because the link's \`format\` does not read this ` +
      'form, but it may set the power. Write it in a form that is read, or change the `format`.',
  })
  return {
    candidates: [
      ...setters(sighted.exact).map(inOtherForm),
      ...constantsInOtherCase(setters(sighted.otherCase), query),
    ],
    respelt: format.usesSelect
      ? sighted.respelt.filter(({ line }) => !findings.isRuledOut?.(line)).map(setter)
      : [],
  }
}

/** Tells whether other values could give more power than the matches. What is unknown could. */
function exceeding(matches: readonly Match[], { dbmOf }: Query): (other: Match) => boolean {
  const rank = (match: Match) => {
    if (dbmOf) return ifReadable(() => dbmOf(match)) ?? Number.NaN
    return match.unit === matches[0]?.unit ? Number(match.value) : Number.NaN
  }
  const top = highest(matches, rank)
  const topRank = top ? rank(top) : Number.NaN
  return (other) => !(rank(other) <= topRank)
}

/** The matches, and on the stricter reading the doubtful values too. */
function withDoubts(matches: Match[], candidates: readonly Candidate[], query: Query): Match[] {
  if (candidates.length === 0) return matches
  const isHigher = exceeding(matches, query)
  const doubtful = candidates.flatMap(({ read, message, line, cell }) => {
    const couldBeHigher = ifReadable(read)?.some(isHigher) ?? true
    return couldBeHigher && query.doubt(message, line, cell) ? read() : []
  })
  return matches.concat(doubtful)
}

export function accountedReader(format: Format, file: SourceFile): (query: Query) => Reading {
  const read = format.open(file)
  const sight = sightingsByName(format.effectiveText?.(file) ?? '')
  return (query) => {
    const findings = read(query)
    const { matches, mayBeAbsent, candidates = [] } = findings
    const select = format.impliedSelect ?? query.select
    const missed = unread(sight(select), findings, format, { ...query, select })
    const counted = withDoubts(matches, [...candidates, ...missed.candidates], query)
    if (matches.length > 0) return { matches: counted, mayBeAbsent }
    const elsewhere = [...(findings.elsewhere ?? []), ...missed.respelt.filter(hasValues)]
    return { matches: counted, elsewhere: elsewhere.length > 0 ? elsewhere : undefined }
  }
}
