import { highest } from '../base/collections.ts'
import { explanationOf } from '../base/errors.ts'
import type { Place, Problem, Severity } from '../base/problems.ts'
import type { Assessment, Combination, RuleAssessment, Verdict } from '../exposure/assess.ts'
import type { StandAlone } from '../exposure/stand-alone.ts'
import type { Device, Row } from '../table/device.ts'

export type Status = Verdict | 'invalid'

/** Something to do or to know, and where. */
export interface Remark extends Place {
  message: string
}

/** Chains that inherit one value each remark on it. */
export function withoutRepeats<T extends Remark>(remarks: readonly T[]): T[] {
  return [...new Map(remarks.map((it) => [`${it.file}:${it.line}:${it.message}`, it])).values()]
}

export interface Advice {
  /** The line most to blame. */
  place: Place
  /** Each is enough alone. The first is the one to offer. */
  fixes: Remark[]
  /** Where no one setting is enough: changes that are enough together. */
  jointFixes: Remark[]
  /** Other antennas, each of which is enough alone. */
  gainFixes: Remark[]
  distanceCm: number | null
  /** Rows without a `radio` were added up, and may really take turns. */
  hasImplicitRadios: boolean
}

export interface RowChange extends Place {
  before: Row | undefined
  after: Row | undefined
  /** Such as "power 33.3 dBm → 34 dBm". */
  details: string[]
}

export interface Judged {
  device: Device
  assessment: Assessment
}

export interface Rise {
  row: Row
  db: number
  change: RowChange
}

/** What reports show of a rule set's earlier result. The whole of it would be much to keep. */
export interface EarlierResult extends Pick<RuleAssessment, 'id' | 'worstSum'> {
  worst: Pick<Combination, 'sum'> | undefined
  /** Null for a row that nothing decided. */
  shareByName: ReadonlyMap<string, number | null>
}

export interface Comparison {
  /** Undefined when the earlier powers cannot be read, as those in a build output. */
  before: EarlierResult[] | undefined
  changes: RowChange[]
  rises: Rise[]
  /** Present where a row rose that has no `certified`. */
  grantRemark: Remark | undefined
  /** The new powers under the old assumptions, if any were relaxed. */
  unrelaxed: Assessment | undefined
}

export interface DeviceReview {
  file: string
  name: string
  /** In a family, the board's path. */
  board?: string | undefined
  status: Status
  problems: Problem[]
  relaxed: Remark[]
  /** It passes as read, but not under a stricter reading of some input. */
  isInDoubt?: boolean
  /** It is not exempt, and no input that the table lacks could change that. */
  needsSar?: boolean
  /** Undefined for an invalid or removed table. */
  judged?: Judged | undefined
  /** Present when a sum is above one. */
  advice?: Advice | undefined
  comparison?: Comparison
  history?: 'new' | 'removed'
}

/** A changed power setting that no link follows. */
export interface Unlinked extends Remark {
  /** Which commit has the line: the base, for what was removed. */
  side: 'head' | 'base'
  before: string | null
  after: string | null
  /** To paste into a table. */
  link: string | undefined
}

/** A changed file that was not searched for power settings. */
export interface Unscanned {
  file: string
  /** A clause, such as "it is over 2 MB". */
  reason: string
}

export interface Review {
  status: Status
  /** Worst first. */
  devices: DeviceReview[]
  /** What concerns the run and no one table. An error stopped it. */
  problems: { severity: Severity; message: string }[]
  unlinked: Unlinked[]
  unscanned: Unscanned[]
  /** Tables that need a build, in a run that has none. */
  unchecked: string[]
  /** Including those that were not affected. */
  tableCount: number
}

export interface Policy {
  relaxed: 'warn' | 'fail'
  unlinked: 'warn' | 'fail' | 'off'
  /** A passing sum above this warns. */
  warnAbove: number
}

export const DEFAULT_POLICY: Policy = { relaxed: 'warn', unlinked: 'warn', warnAbove: 1 }

const RANK: Record<Status, number> = { pass: 0, unassessed: 1, fail: 2, invalid: 3 }

export function worstStatus(statuses: readonly Status[]): Status {
  return highest(statuses, (status) => RANK[status]) ?? 'pass'
}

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

export function reviewOf(devices: DeviceReview[], more: Partial<Review> = {}): Review {
  const sum = (device: DeviceReview) => worstSumOf(device.judged?.assessment) ?? 0
  return {
    status: worstStatus(devices.map((device) => device.status)),
    devices: devices.toSorted(
      (a, b) =>
        RANK[b.status] - RANK[a.status] ||
        Math.sign(b.relaxed.length) - Math.sign(a.relaxed.length) ||
        (a.status === 'pass' ? 0 : sum(b) - sum(a)),
    ),
    problems: [],
    unlinked: [],
    unscanned: [],
    unchecked: [],
    tableCount: devices.length,
    ...more,
  }
}

/** Whether the change holds something that the gate did not judge. */
export const hasBlindSpots = ({ unlinked, unscanned, unchecked }: Review): boolean =>
  unlinked.length + unscanned.length + unchecked.length > 0

/** Whether there is anything to tell a reviewer. */
export const hasNews = (review: Review): boolean =>
  review.status !== 'pass' || review.devices.length > 0 || hasBlindSpots(review)

/** A run that could not judge anything. */
export function failedReview(error: unknown): Review {
  const message = explanationOf(error)
  return reviewOf([], { status: 'invalid', problems: [{ severity: 'error', message }] })
}

export const largestOf = (rises: readonly Rise[]): Rise | undefined =>
  highest(rises, ({ db }) => db)

export const hasSumAboveOne = ({ combinations }: RuleAssessment): boolean =>
  combinations.some(({ sum }) => (sum ?? 0) > 1)
