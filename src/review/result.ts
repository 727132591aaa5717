// What a review finds. Every report is made from this alone.

import type { Place, Problem, Remark, Severity } from '../base/problems.ts'
import type { Assessment, Combination, RuleAssessment, Verdict } from '../exposure/assess.ts'
import type { Device, Row } from '../table/device.ts'

export type Status = Verdict | 'invalid'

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

export interface Unrelaxed {
  assessment: Assessment
  breaksGrant: boolean
}

export interface Comparison {
  /** Undefined when the earlier powers cannot be read, as those in a build output. */
  before: EarlierResult[] | undefined
  changes: RowChange[]
  rises: Rise[]
  /** Present where a row rose that has no `certified`. */
  grantRemark: Remark | undefined
  /** The new powers under the old assumptions, if any were relaxed. */
  unrelaxed: Unrelaxed | undefined
}

export interface DeviceReview {
  file: string
  name: string
  /** In a family, the board's path. */
  board?: string | undefined
  status: Status
  problems: Problem[]
  relaxed: Remark[]
  /** What fails it whatever its sums are. */
  breaches?: BreachKind[]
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

export type BreachKind = 'grant' | 'measured' | 'pin'
