import { getOrMake } from '../base/memo.ts'
import type { Problems } from '../base/problems.ts'
import { code } from '../base/quote.ts'
import type { Row } from './device.ts'

const folded = (name: string) =>
  name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/\.$/, '')

/**
 * Gives each stated radio its first spelling, since "Modem" and "modem" are one radio. Returns the
 * same service for the names in `simultaneous`.
 */
export function unifyRadios(rows: Row[], problems: Problems): (name: string) => string {
  const spellings = new Map<string, string>()
  for (const row of rows.filter((it) => it.isRadioStated)) {
    const key = folded(row.radio)
    const first = getOrMake(spellings, key, () => row.radio)
    if (first === row.radio) continue
    const remedy = 'If it is another radio, give it a clearly different name.'
    problems.add(
      'warning',
      `${code(row.radio)} is read as the radio ${code(first)}. ${remedy}`,
      row,
    )
    row.radio = first
  }
  const ownRadios = new Set(rows.filter((row) => !row.isRadioStated).map((row) => row.radio))
  return (name) => (ownRadios.has(name) ? name : (spellings.get(folded(name)) ?? name))
}
