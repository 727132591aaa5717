// A shortcut for the YAML that most tables are written in: blocks, and values of one line each.
// Starting the YAML library takes longer than the rest of a small check. The shortcut reports no
// fault: what it is not sure of goes to the library, and a test holds the two to the same trees.
import { LIMITS } from '../base/limits.ts'
import type { Entry, Node, Scalar } from './tree.ts'

/** So short and shallow that the library's limits cannot apply. */
const MAX_CHARS = LIMITS.yamlTokens / 4
const MAX_DEPTH = LIMITS.nesting / 2
const MAX_KEY_CHARS = 1000

/** Tabs, control characters and other kinds of space. */
const UNUSUAL = /[^ -~\n\xa1-\uffff]|[^\S \n]/
/** Unquoted text that starts with none of YAML's marks, and holds no comment, key or `ending`. */
const wordsUpTo = (ending: string) =>
  String.raw`(?:[\w/(+\xa1-\uffff]|-?\.?\w)(?: *[^\s:#${ending}]|:(?=[\w/]))*`
const syntaxOf = (ending: string) => ({
  key: new RegExp(`(${wordsUpTo(ending)}):(?![^ \n]) *`, 'y'),
  scalar: new RegExp(String.raw`(${wordsUpTo(ending)})|"([^"\\\n]*)"|'([^'\n]*)'`, 'y'),
})
const IN_BLOCK = syntaxOf('')
const IN_BRACKETS = syntaxOf(String.raw`,[\]{}`)
const ITEM = /- +/y
const OPENER = /[[{] */y
const SEPARATOR = / *(?:, *|(?=[\]}]))/y
/** The rest of a line, the blank lines and comments after it, and the next line's indentation. */
const GAP = /(?: *(?:(?<![^ \n])#.*)?(?:\n|$))+( *)/y

const DECIMAL = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]?\d+)?$/i
const OTHER_TYPE = /^(?:null|true|false|[-+]?\.(?:inf|nan)|0[ox][\da-f]+)$/i

const UNSURE = Symbol('unsure')

function unsure(): never {
  throw UNSURE
}

function typed(text: string): Scalar['value'] {
  if (DECIMAL.test(text)) return Number(text)
  if (text === 'true' || text === 'false') return text === 'true'
  return OTHER_TYPE.test(text) ? unsure() : text
}

class PlainReader {
  private readonly text: string
  private position = 0
  private line = 1
  private lineStart = 0

  constructor(text: string) {
    this.text = text
  }

  document(): Node {
    this.skipGap()
    const root = this.collection(0)
    return this.column < 0 ? root : unsure()
  }

  /** Below every indentation once the text is over. */
  private get column(): number {
    return this.position < this.text.length ? this.position - this.lineStart : -1
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position
    return pattern.exec(this.text)
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern)
    if (found) this.position = pattern.lastIndex
    return found
  }

  /** False if the line goes on. */
  private skipGap(): boolean {
    const gap = this.take(GAP)
    if (!gap) return false
    this.line += gap[0].split('\n').length - 1
    this.lineStart = this.position - (gap[1]?.length ?? 0)
    return true
  }

  private key(pattern: RegExp): string {
    const key = this.take(pattern)?.[1]
    return key && key.length < MAX_KEY_CHARS ? key : unsure()
  }

  /** What starts here, with every further line of it. */
  private block(depth: number): Node {
    const { column, line } = this
    if (depth > MAX_DEPTH) unsure()
    if (this.peek(ITEM)) {
      const items: Node[] = []
      while (this.column === column && this.take(ITEM)) items.push(this.block(depth + 1))
      return { kind: 'list', line, items }
    }
    if (!this.peek(IN_BLOCK.key)) return this.restOfLine(depth)
    const entries: Entry[] = []
    while (this.column === column) entries.push(this.entry(depth + 1))
    return { kind: 'map', line, entries }
  }

  /** Text that starts a line of its own may go on in the next, even past a comment. */
  private collection(depth: number): Node {
    const node = this.block(depth)
    return node.kind === 'scalar' ? unsure() : node
  }

  private entry(depth: number): Entry {
    const { column, line } = this
    const key = this.key(IN_BLOCK.key)
    if (!this.skipGap()) return { key, line, value: this.restOfLine(depth) }
    const isBelow = this.column > column || (this.column === column && this.peek(ITEM))
    return isBelow ? { key, line, value: this.collection(depth) } : unsure()
  }

  private restOfLine(depth: number): Node {
    const node = this.inline(IN_BLOCK.scalar, depth)
    return this.skipGap() ? node : unsure()
  }

  private inline(scalar: RegExp, depth: number): Node {
    const { line } = this
    const opener = this.take(OPENER)?.[0][0]
    if (depth > MAX_DEPTH) unsure()
    const value = () => this.inline(IN_BRACKETS.scalar, depth + 1)
    const entry = () => ({ key: this.key(IN_BRACKETS.key), line, value: value() })
    if (opener === '[') return { kind: 'list', line, items: this.upTo(']', value) }
    if (opener === '{') return { kind: 'map', line, entries: this.upTo('}', entry) }
    const found = this.take(scalar) ?? unsure()
    const text = found[1] ?? found[2] ?? found[3] ?? ''
    return { kind: 'scalar', line, value: found[1] ? typed(text) : text, text, isAnchored: false }
  }

  private upTo<T>(closer: string, read: () => T): T[] {
    const items: T[] = []
    while (this.text[this.position] !== closer) {
      items.push(read())
      if (!this.take(SEPARATOR)) unsure()
    }
    this.position++
    return items
  }
}

/** Undefined for anything beyond the plain forms, valid or not. */
export function readPlainYaml(text: string): Node | undefined {
  if (text.length > MAX_CHARS || UNUSUAL.test(text)) return undefined
  try {
    return new PlainReader(text).document()
  } catch (error) {
    if (error === UNSURE) return undefined
    throw error
  }
}
