// Runs of tokens: where they end, and how they are written.
import { isSymbol, type Token } from './lexer.ts'

/** Tokens from `from` up to, but without, `to`. */
export interface Range {
  from: number
  to: number
}

/** The index after a token, or after the whole bracket that it opens. */
export const after = (tokens: Token[], index: number): number =>
  Math.max(index, tokens[index]?.partner ?? 0) + 1

export function lineEnd(tokens: Token[], index: number): number {
  let end = index + 1
  while (end < tokens.length && tokens[end]?.indent === undefined) end++
  return end
}

/** What the commas of a bracket separate. */
export function itemsIn(tokens: Token[], opener: number, separator = ','): Range[] {
  const end = tokens[opener]?.partner ?? opener
  const items: Range[] = []
  let from = opener + 1
  for (let at = from; at < end; at = after(tokens, at)) {
    if (!isSymbol(tokens[at], separator)) continue
    items.push({ from, to: at })
    from = at + 1
  }
  return from < end ? [...items, { from, to: end }] : items
}

const LONGEST_SHOWN = 200

/** Tokens as they are written, on one line and without comments. */
export function written(tokens: readonly Token[]): string {
  return tokens
    .map((token, index) => {
      const space = token.start > (tokens[index - 1]?.end ?? Infinity) ? ' ' : ''
      const text = token.text.slice(0, LONGEST_SHOWN)
      return space + (token.kind === 'string' ? `"${text}"` : text)
    })
    .join('')
}
