import { getOrMake } from '../../../base/memo.ts'
import { pointGroupFinder, startsWithNumber } from '../../../syntax/cell-text.ts'
import { type GridRow, typedIn } from '../../../syntax/grid.ts'
import {
  type FoundHeader,
  type GridTable,
  isComment,
  requireAligned,
  tableAt,
} from '../../../syntax/grid-table.ts'
import { folded, RowIndex } from './row-index.ts'

/** The second row of a header, such as `,Low,Mid,High`. */
function isSubheading(row: GridRow, header: GridRow): boolean {
  const hasSpan = header.cells.some((_, column) => column > 0 && !typedIn(header, column))
  return hasSpan && !typedIn(row, 0) && !row.cells.some(startsWithNumber)
}

/** What all links to one table share. */
export class LinkedTable {
  readonly table: GridTable
  readonly names: string[]
  readonly rows: GridRow[]
  readonly index: RowIndex
  /** The rows that hold one of the header's words, and so may be another header. */
  readonly headerLike: GridRow[]
  readonly joined: GridRow[]
  private readonly finders = new Map<number, (cell: string) => string | undefined>()

  constructor(found: FoundHeader) {
    this.table = tableAt(found)
    const { grid, header, below } = this.table
    this.names = header.cells.map(folded)
    this.rows = below.filter((row, at) => !isComment(row) && (at > 0 || !isSubheading(row, header)))
    for (const row of this.rows) requireAligned(grid, row, this.names.length)
    const names = new Set(this.names.filter(Boolean))
    this.headerLike = this.rows.filter(({ cells }) => cells.some((it) => names.has(folded(it))))
    this.joined = below.filter((row) => row.unquoted)
    this.index = new RowIndex(this.rows)
  }

  pointGroupIn(cell: string, column: number): string | undefined {
    const find = getOrMake(this.finders, column, () =>
      pointGroupFinder(this.table.grid, this.rows, [column]),
    )
    return find(cell)
  }
}
