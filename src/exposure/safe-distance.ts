import { type Assessment, assess } from './assess.ts'
import { roundUp } from './numbers.ts'
import { MOBILE_DISTANCE_CM } from './rules/rule-set.ts'
import { withEmissions } from './scenario.ts'

/** The least distance from all antennas, in whole millimetres, at which every rule set passes. */
export function safeDistanceCm({ scenario, rules }: Assessment): number | null {
  const byMpeCm = Math.max(...rules.map((rule) => rule.minDistanceCm ?? Infinity))
  if (byMpeCm === Infinity) return null
  if (byMpeCm > MOBILE_DISTANCE_CM) return roundUp(byMpeCm, 1)

  // Closer in, exemptions decide. They have no closed form, but they only ease with distance.
  let failingMm = 0
  let passingMm = 10 * MOBILE_DISTANCE_CM
  while (passingMm - failingMm > 1) {
    const middleMm = Math.floor((failingMm + passingMm) / 2)
    const moved = withEmissions(scenario, (emission) => ({
      ...emission,
      distanceCm: middleMm / 10,
    }))
    if (assess(moved).status === 'pass') passingMm = middleMm
    else failingMm = middleMm
  }
  return passingMm / 10
}
