import type { Remark } from '../base/problems.ts'
import { listed } from '../base/quote.ts'
import type { Advice } from '../review/result.ts'

/** What to do about a sum above one. `show` gives a step with its place. */
export function adviceText(advice: Advice, show: (step: Remark) => string): string {
  const { fixes, jointFixes, distanceCm } = advice
  const distance = distanceCm && `keep ${distanceCm} cm between the antennas and people`
  const power = fixes[0] ? show(fixes[0]) : listed(jointFixes.map(show), 'and', Infinity)
  const options = [power, distance].filter(Boolean).join(', or ')
  if (fixes[0]) return `To fix it, ${options}.`
  const remedy = options ? `Instead, ${options}` : "The labs' figures alone fill the limit"
  return `No single row can fix this. ${remedy}.`
}

/** Besides those that `adviceText` offers. */
export const otherFixesOf = (advice: Advice | undefined): Remark[] =>
  advice ? [...advice.fixes.slice(1), ...advice.gainFixes] : []

export const IMPLICIT_RADIOS_HINT =
  'Rows without a `radio` are added together. If some take turns, give them the same `radio`, ' +
  'or list what is on together under `simultaneous`.'
