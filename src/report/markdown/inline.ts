import type { Place, Remark } from '../../base/problems.ts'
import { code, printable, spansOf } from '../../base/quote.ts'
import { type Context, placeText } from '../context.ts'

/** A message as Markdown in which nothing is live but its code spans. */
export function inline(message: string): string {
  return spansOf(printable(message))
    .map(({ text, isCode }) =>
      isCode ? code(text, Infinity) : text.replace(/[\\`*_[\]<>&~#$]/g, '\\$&'),
    )
    .join('')
}

export function placeLink(place: Place, context: Context, side?: 'head' | 'base'): string {
  const text = code(placeText(place, context))
  return context.urlOf ? `[${text}](${context.urlOf(place, side)})` : text
}

export const located = (remark: Remark, context: Context): string =>
  `${inline(remark.message)} (${placeLink(remark, context)})`

/** A pipe splits a cell even inside a code span. */
export const tableRow = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`

/** `alignment` has an "l" or an "r" for each heading. */
export function tableHead(headings: readonly string[], alignment: string): string {
  const rules = headings.map((_, at) => (alignment[at] === 'l' ? ':--' : '--:'))
  return `${tableRow(headings)}\n|${rules.join('|')}|`
}
