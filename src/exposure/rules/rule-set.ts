import type { Curve, FrequencyRange } from '../curve.ts'

export type Tier = 'general' | 'occupational'

/** Closer than this, a device is portable and is judged by SAR instead of MPE. */
export const MOBILE_DISTANCE_CM = 20

/** One transmitter's output. Powers are time-averaged maxima over all its chains. */
export interface Emission {
  range: FrequencyRange
  distanceCm: number
  eirpMw: number
  /** Null when only the radiated power is known. */
  conductedMw: number | null
}

export interface ExemptionTest {
  name: string
  clause: string
  /** The test cannot share a sum with other tests; sources must together stay under its threshold. */
  exclusive?: boolean
  /** Power over threshold, or null where the test is not valid. */
  ratio(emission: Emission): number | null
}

export interface RuleSet {
  /** A column heading. */
  label: string
  /** Completes "… of the ___ limit". */
  adjective: string
  citation: string
  edition: string
  limitsWM2: Record<Tier, Curve>
  exemption?: { citation: string; tests: readonly ExemptionTest[] }
  /** Under 20 cm, exemption decides up to this frequency and MPE above it. Absent: neither does. */
  portableSarUpToMhz?: number
}
