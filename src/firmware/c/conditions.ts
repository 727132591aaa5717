// Settles `#if` branches from what a link's `where` and the file itself say of macros.

import { InputError, ifReadable } from '../../base/errors.ts'
import { LIMITS } from '../../base/limits.ts'
import { once, remembered } from '../../base/memo.ts'
import { code } from '../../base/quote.ts'
import type { Branch, Verdicts } from '../branches.ts'
import type { Query } from '../format.ts'
import type { Directives } from './directives.ts'
import { evaluate } from './expression.ts'
import type { Definition } from './macros.ts'
import { isWord, type LogicalLine, tokenize } from './tokens.ts'

export const CONDITION_KEYS = ['defined', 'undefined']

/** A name that is missing may or may not be defined. `on` is the link's word that it counts as true. */
type Knowledge = Map<string, State>
type State = 'undefined' | 'defined' | 'on' | { value(): string | undefined }

const OPEN = 'open'
const NO_NAMES = new Set<string>()

const parseStated = remembered((word: string) => {
  const [, name, value] = /^([a-z_]\w*)(?:=(\w+))?$/i.exec(word) ?? []
  return { name, value }
})

function stated(where: Query['where']): Knowledge {
  const known: Knowledge = new Map()
  for (const key of CONDITION_KEYS) {
    for (const word of where[key]?.match(/[^\s,]+/g) ?? []) {
      const { name, value } = parseStated(word)
      if (!name || (value && key === 'undefined')) {
        throw new InputError(
          `${code(word)} is not a macro's name. List names, with spaces between.`,
        )
      }
      if (known.has(name)) throw new InputError(`\`where\` has ${code(name)} twice. Keep one.`)
      known.set(name, key === 'undefined' ? key : value ? { value: () => value } : 'on')
    }
  }
  return known
}

/** Most macros are never tested, so the body is looked at only on demand. */
function stateOf({ parameters, body }: Definition): State {
  const value = once(() => {
    const [only, second] = parameters ? [] : body()
    return second ? undefined : only?.text
  })
  return { value }
}

function standIn(name: string, known: Knowledge, isTruth: boolean): string {
  let text = name
  for (let depth = 0; isWord(text); depth++) {
    const state = known.get(text)
    if (state === 'undefined') return '0'
    if (state === 'on' && isTruth) return '1'
    const value = typeof state === 'object' ? state.value() : undefined
    if (value === undefined || depth > LIMITS.nesting) return OPEN
    text = value
  }
  return text
}

/** Many boards leave a shared file's condition the same, once their macros are put in. */
const truthOf = remembered((text: string): boolean | undefined => {
  const context = { key: '', line: 1, names: NO_NAMES }
  const outcomes = ifReadable(() => evaluate(tokenize({ text, line: 1 }), context)) ?? []
  const truths = new Set(outcomes.map(({ value }) => value !== 0))
  return truths.size === 1 ? truths.has(true) : undefined
})

function definedness(state: State | undefined): string {
  if (state === undefined) return ' @ '
  return state === 'undefined' ? ' 0 ' : ' 1 '
}

/** A condition's text, in turns with the names that it asks `defined` about. */
const piecesOf = remembered((text: string) =>
  text.split(/\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))/).filter((it) => it !== undefined),
)

/** Undefined where the condition could go either way. */
function holds({ text }: LogicalLine, known: Knowledge): boolean | undefined {
  let decided = ''
  for (const [at, piece] of piecesOf(text).entries()) {
    decided += at % 2 === 0 ? piece : definedness(known.get(piece))
  }
  if (!/[a-z_@]/i.test(decided)) return truthOf(decided)
  // Only between `&&`, `||` and `!` is it enough to know that a macro is not zero.
  const terms = decided.split(/(&&|\|\|)/).flatMap((term) => {
    const isTruth = !/[^\w\s()!]/.test(term) && !/\)\s*[^\s)]/.test(term)
    return tokenize({ text: term, line: 1 }).map(({ text }) =>
      text === '@' ? OPEN : standIn(text, known, isTruth),
    )
  })
  return truthOf(terms.join(' '))
}

export function settle({ steps, branches }: Directives, where: Query['where']): Verdicts {
  const known = stated(where)
  const verdicts = new Map<Branch, boolean>()
  const certain = new Set<Branch | undefined>([undefined])
  /** For each choice, whether an earlier branch may be taken, or must be. */
  const earlier = new Map<Branch[], 'may' | 'must'>()

  const judge = (branch: Branch, test: LogicalLine | undefined) => {
    const before = earlier.get(branch.choice)
    const isCutOff = before === 'must' || (branch.parent && verdicts.get(branch.parent) === false)
    const verdict = !isCutOff && (!test || branch.isLastResort || holds(test, known))
    if (verdict !== undefined) verdicts.set(branch, verdict)
    if (verdict !== false) earlier.set(branch.choice, verdict ? 'must' : 'may')
    if (verdict && !before && certain.has(branch.parent)) certain.add(branch)
  }

  const needed = steps.findLastIndex((step) => step.kind === 'branch') + 1
  for (const step of steps.slice(0, needed)) {
    if (step.kind === 'branch') {
      judge(step.branch, step.test)
      continue
    }
    const { key, line } = step.kind === 'define' ? step.macro : step.name
    const branch = branches.at(line)
    if (branch && verdicts.get(branch) === false) continue
    const wasDefined = (known.get(key) ?? 'undefined') !== 'undefined'
    if (certain.has(branch))
      known.set(key, step.kind === 'undef' ? 'undefined' : stateOf(step.macro))
    else if (step.kind === 'define' && wasDefined) known.set(key, 'defined')
    else known.delete(key)
  }
  return verdicts
}
