// A linked table's rows by the values in a column, so that many links share one pass over it.
import { getOrMake } from '../../../base/memo.ts'
import { valueText } from '../../../syntax/cell-text.ts'
import type { GridRow } from '../../../syntax/grid.ts'
import { plainTyping } from '../../../syntax/number.ts'

/** A column, and the value that a link wants in it. */
export type Filter = readonly [column: number, wanted: string]

export const folded = (text: string): string => plainTyping(text).toLowerCase()

/** A spreadsheet may rewrite 1 as 1.0, and that row must not drop out of the filter. */
function exactKey(text: string): string {
  const number = text.trim() ? Number(text.replace(',', '.')) : Number.NaN
  return Number.isNaN(number) ? folded(text) : String(number)
}

/** Equal for `US915`, `US 915` and `us-915*`. */
const looseKey = (text: string) => exactKey(valueText(text)).replace(/(?<=.)[ _-]/g, '')

export const isMatch = ({ cells }: GridRow, [column, wanted]: Filter): boolean =>
  exactKey(cells[column] ?? '') === exactKey(wanted)

export class RowIndex {
  private readonly rows: readonly GridRow[]
  private readonly byColumn = new Map<number, Map<string, Set<GridRow>>>()

  constructor(rows: readonly GridRow[]) {
    this.rows = rows
  }

  /** The rows that match, with those that may be meant: spelt otherwise, or blank below a match. */
  nearMatches(filters: readonly Filter[]): readonly GridRow[] {
    const sets = filters.map(
      ([column, wanted]) => this.indexOf(column).get(looseKey(wanted)) ?? new Set<GridRow>(),
    )
    const [smallest] = sets.toSorted((a, b) => a.size - b.size)
    return smallest ? [...smallest].filter((row) => sets.every((it) => it.has(row))) : this.rows
  }

  private indexOf(column: number): Map<string, Set<GridRow>> {
    const known = this.byColumn.get(column)
    if (known) return known
    const index = new Map<string, Set<GridRow>>()
    const add = (key: string, row: GridRow) => getOrMake(index, key, () => new Set()).add(row)
    let above = ''
    for (const row of this.rows) {
      const key = looseKey(row.cells[column] ?? '')
      add(key, row)
      if (key) above = key
      else add(above, row)
    }
    this.byColumn.set(column, index)
    return index
  }
}
