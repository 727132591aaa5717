import { highest } from '../base/collections.ts'
import { label } from '../base/quote.ts'
import type { Combination, RuleAssessment } from '../exposure/assess.ts'
import { roundDown, roundUp } from '../exposure/numbers.ts'
import { isEmission, MOBILE_DISTANCE_CM } from '../exposure/scenario.ts'
import type { StandAlone } from '../exposure/stand-alone.ts'
import { figure, percent, tidy, withUnit } from '../review/number-text.ts'
import { shareOf } from '../review/standing.ts'
import type { Device } from '../table/device.ts'
import { ceilingDbm } from '../table/to-scenario.ts'

export const NONE = '–'

export const eirpMwOf = ({ source }: StandAlone): number | null =>
  isEmission(source.output) ? source.output.eirpMw : null

export const isExempt = (ratio: number | null | undefined): boolean => (ratio ?? Infinity) <= 1

export const shareText = (share: number | null | undefined): string =>
  typeof share === 'number' ? percent(share) : NONE

export const sumText = (sum: number | null): string =>
  sum === null ? NONE : roundUp(sum, 4).toFixed(4)

export const distanceText = (cm: number | null | undefined): string =>
  cm ? roundUp(cm, 1).toFixed(1) : NONE

/** Not offered where something other than MPE decides, since it would read as a safe distance. */
export function minDistanceText({ rows, minDistanceCm }: RuleAssessment): string | undefined {
  const isByMpe = rows.every(({ basis }) => basis === 'mpe' || basis === 'lab')
  if (!isByMpe || !minDistanceCm) return undefined
  const caveat = minDistanceCm < MOBILE_DISTANCE_CM ? ' by MPE alone' : ''
  return `minimum distance ${distanceText(minDistanceCm)} cm${caveat}`
}

/** With the amplifier and the tolerance. */
export function highestPowerText({ rows }: Device): string {
  const chain = highest(
    rows.flatMap((row) => row.chains),
    ceilingDbm,
  )
  if (!chain) return NONE
  return withUnit(ceilingDbm(chain), 'dBm') + (chain.levelKey === 'power' ? '' : ' radiated')
}

/** Undecided rows first, then by falling share. */
export function heaviestFirst(rows: readonly StandAlone[]): StandAlone[] {
  const weight = (row: StandAlone) => shareOf(row) ?? Number.MAX_VALUE
  return rows.toSorted((a, b) => weight(b) - weight(a))
}

/** "GSM 850 + Wi-Fi 2.4 GHz", the heaviest first. */
export function membersText({ shares, undecided }: Combination, most = 5): string {
  const rows = [...undecided, ...shares.toSorted((a, b) => b.share - a.share).map(({ row }) => row)]
  const names = rows.slice(0, most).map((row) => label(row.source.name))
  return [...names, ...(rows.length > most ? [`${rows.length - most} more`] : [])].join(' + ')
}

export interface ResultColumn {
  heading: string
  cell(row: StandAlone, rule: RuleAssessment): string
}

const rounded = (value: number | null | undefined, safeSide: 'up' | 'down') =>
  typeof value === 'number' ? figure(value, safeSide) : NONE

function headroomText(row: StandAlone, rule: RuleAssessment): string {
  const db = rule.headroomDb(row)
  return db === null ? NONE : `${db >= 0 ? '+' : ''}${roundDown(db, 2).toFixed(2)}`
}

function exemptionText(row: StandAlone, { ruleSet }: RuleAssessment): string {
  const { exemption, basis } = row
  if (basis === 'lab' || basis === 'sar' || !(exemption ?? ruleSet.exemptionCitation)) return NONE
  return exemption && isExempt(exemption.ratio) ? exemption.criterion.name : 'not exempt'
}

function fractionText(row: StandAlone): string {
  const share = shareText(shareOf(row))
  return row.basis === 'exemption' ? `${share}${share.endsWith('%') ? ' of' : ''} threshold` : share
}

/** Each criterion that decided a row, with its clause and standing. */
export function criteriaText({ rows }: RuleAssessment): string {
  const criteria = new Set(rows.flatMap(({ criterion }) => criterion ?? []))
  return [...criteria]
    .map(({ name, clause, standing }) => `${name}: ${clause} (${standing}).`)
    .join(' ')
}

/** The stand-alone results, as every report shows them. */
export const RESULT_COLUMNS: readonly ResultColumn[] = [
  { heading: 'At (MHz)', cell: ({ mpe }) => (mpe ? tidy(mpe.frequencyMhz) : NONE) },
  { heading: 'EIRP (mW)', cell: (row) => rounded(eirpMwOf(row), 'up') },
  { heading: 'Density (W/m²)', cell: (row) => rounded(row.densityWM2, 'up') },
  { heading: 'Limit (W/m²)', cell: ({ mpe }) => rounded(mpe?.limitWM2, 'down') },
  { heading: 'Decided by', cell: (row) => row.criterion?.name ?? NONE },
  { heading: 'Fraction', cell: fractionText },
  { heading: 'Headroom (dB)', cell: headroomText },
  { heading: 'Exempt by', cell: exemptionText },
]
