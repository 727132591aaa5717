// Questions that reports and the action ask of a result.

import { highest } from '../base/collections.ts'
import type { Assessment, RuleAssessment } from '../exposure/assess.ts'
import type { StandAlone } from '../exposure/stand-alone.ts'
import type { DeviceReview, EarlierResult, Review, Rise } from './result.ts'

export const errorsOf = ({ problems }: DeviceReview) =>
  problems.filter(({ severity }) => severity === 'error')

/** What the row adds to a sum alone: its fraction, or under 20 cm its exemption ratio. */
export const shareOf = (row: StandAlone): number | null => (row.isDecided ? row.alone : null)

export const sharesByName = ({ rows }: RuleAssessment): Map<string, number | null> =>
  new Map(rows.map((row) => [row.source.name, shareOf(row)]))

export function worstSumOf(assessment: Assessment | undefined): number | null {
  const sums = assessment?.rules.flatMap((rule) => rule.worstSum ?? []) ?? []
  return sums.length > 0 ? Math.max(...sums) : null
}

/** Whether the change holds something that the gate did not judge. */
export const hasBlindSpots = ({ unlinked, unscanned, unchecked }: Review): boolean =>
  unlinked.length + unscanned.length + unchecked.length > 0

/** Whether there is anything to tell a reviewer. */
export const hasNews = (review: Review): boolean =>
  review.status !== 'pass' || review.devices.length > 0 || hasBlindSpots(review)

export const largestOf = (rises: readonly Rise[]): Rise | undefined =>
  highest(rises, ({ db }) => db)

export const hasSumAboveOne = ({ combinations }: RuleAssessment): boolean =>
  combinations.some(({ sum }) => (sum ?? 0) > 1)

export const warningsOf = ({ problems }: DeviceReview) =>
  problems.filter(({ severity }) => severity === 'warning')

export const hasRelaxed = ({ relaxed }: DeviceReview): boolean => relaxed.length > 0

export const needsAttention = (device: DeviceReview): boolean =>
  device.status !== 'pass' || hasRelaxed(device)

/** Whether a reader would look for this device among many. */
export const isNewsworthy = (device: DeviceReview): boolean =>
  needsAttention(device) || device.history === 'new' || Boolean(device.comparison?.changes.length)

/** The rule set behind an assessment's status. */
export function decidingRule(assessment: Assessment | undefined): RuleAssessment | undefined {
  const rules = assessment?.rules.filter((rule) => rule.status === assessment.status) ?? []
  return highest(rules, (rule) => rule.worst?.sum ?? 0)
}

export function ruleBefore(
  { comparison }: DeviceReview,
  { id }: RuleAssessment,
): EarlierResult | undefined {
  return comparison?.before?.find((rule) => rule.id === id)
}

export const needsReview = (review: Review): boolean =>
  review.devices.some(hasRelaxed) || hasBlindSpots(review)
