import { lowestPoint } from './curve.ts'
import { densityWM2, REFLECTION_FACTORS } from './far-field.ts'
import { snapToOne } from './numbers.ts'
import {
  type Emission,
  type ExemptionTest,
  MOBILE_DISTANCE_CM,
  type RuleSet,
} from './rules/rule-set.ts'
import { isEmission, type Scenario, type Source } from './scenario.ts'

/** What a source adds to each of the two kinds of sum; Infinity where it cannot join one. */
export interface Terms {
  ordinary: number
  /** In a sum under an exclusive test, such as the FCC's 1 mW total. */
  exclusive: number
}

/** What decides a source, or why nothing can. */
export type Basis = 'mpe' | 'lab' | 'exemption' | Gap
export type Gap = 'outside-table' | 'too-close' | 'no-valid-test'

export interface MpeFigures {
  /** Where in the source's range the limit is lowest. */
  frequencyMhz: number
  limitWM2: number
  fraction: number
  minDistanceCm: number
}

/** One source under one rule set, before any other source is considered. */
export interface StandAlone {
  source: Source
  basis: Basis
  densityWM2: number | null
  /** Present wherever the rule set has a limit, even where MPE does not decide. */
  mpe: MpeFigures | null
  /** The valid test that favours the source most. */
  exemption: { test: ExemptionTest; ratio: number } | null
  exemptionTerms: Terms
  decidingTerms: Terms
  /** The part measured against a limit. A sum of these above one fails; no SAR test can save it. */
  evaluatedFraction: number
}

const NO_TERMS: Terms = { ordinary: Infinity, exclusive: Infinity }

export const lowerTerm = (terms: Terms): number => Math.min(terms.ordinary, terms.exclusive)

function tryExemptions(emission: Emission, ruleSet: RuleSet) {
  const exemptionTerms = { ...NO_TERMS }
  let exemption: StandAlone['exemption'] = null
  for (const test of ruleSet.exemption?.tests ?? []) {
    const ratio = test.ratio(emission)
    if (ratio === null) continue
    const kind = test.exclusive ? 'exclusive' : 'ordinary'
    exemptionTerms[kind] = Math.min(exemptionTerms[kind], ratio)
    if (!exemption || ratio < exemption.ratio) exemption = { test, ratio: snapToOne(ratio) }
  }
  return { exemption, exemptionTerms }
}

function densityOf(emission: Emission, scenario: Scenario): number {
  return REFLECTION_FACTORS[scenario.reflection] * densityWM2(emission.eirpMw, emission.distanceCm)
}

function mpeOf(emission: Emission, ruleSet: RuleSet, scenario: Scenario): MpeFigures | null {
  const limit = lowestPoint(ruleSet.limitsWM2[scenario.tier], emission.range)
  if (!limit) return null
  const fraction = snapToOne(densityOf(emission, scenario) / limit.value)
  return {
    frequencyMhz: limit.frequencyMhz,
    limitWM2: limit.value,
    fraction,
    minDistanceCm: emission.distanceCm * Math.sqrt(fraction),
  }
}

type Decision = Omit<StandAlone, 'source' | 'densityWM2' | 'mpe'>

function decide(
  emission: Emission,
  mpe: MpeFigures | null,
  ruleSet: RuleSet,
  scenario: Scenario,
): Decision {
  const undecided = (basis: Gap): Decision => ({
    basis,
    ...tryExemptions(emission, ruleSet),
    decidingTerms: NO_TERMS,
    evaluatedFraction: 0,
  })
  if (!mpe) return undecided('outside-table')

  const { lowMhz, highMhz } = emission.range
  const sarUpToMhz = ruleSet.portableSarUpToMhz
  if (emission.distanceCm >= MOBILE_DISTANCE_CM || lowMhz > (sarUpToMhz ?? Infinity)) {
    const exemptions = tryExemptions(emission, ruleSet)
    const exclusive = Math.max(exemptions.exemptionTerms.exclusive, mpe.fraction)
    const decidingTerms = { ordinary: mpe.fraction, exclusive }
    return { basis: 'mpe', ...exemptions, decidingTerms, evaluatedFraction: mpe.fraction }
  }
  if (sarUpToMhz === undefined) return undecided('too-close')

  // A range across the boundary must satisfy both sides of it.
  const lowerPart = { ...emission, range: { lowMhz, highMhz: Math.min(highMhz, sarUpToMhz) } }
  const upperPart = { ...emission, range: { lowMhz: sarUpToMhz, highMhz } }
  const upperMpe = highMhz > sarUpToMhz ? mpeOf(upperPart, ruleSet, scenario) : null
  const evaluatedFraction = upperMpe?.fraction ?? 0
  const exemptions = tryExemptions(lowerPart, ruleSet)
  // Exemption does not lift the limit: moving closer never counts for less than staying at 20 cm.
  const fractionAt20Cm = mpe.fraction * (emission.distanceCm / MOBILE_DISTANCE_CM) ** 2
  const floor = Math.max(evaluatedFraction, fractionAt20Cm)
  const decidingTerms = {
    ordinary: Math.max(exemptions.exemptionTerms.ordinary, floor),
    exclusive: Math.max(exemptions.exemptionTerms.exclusive, floor),
  }
  const basis = exemptions.exemption ? 'exemption' : 'no-valid-test'
  return { basis, ...exemptions, decidingTerms, evaluatedFraction }
}

export function judgeAlone(source: Source, ruleSet: RuleSet, scenario: Scenario): StandAlone {
  const { output } = source
  if (isEmission(output)) {
    const mpe = mpeOf(output, ruleSet, scenario)
    const decision = decide(output, mpe, ruleSet, scenario)
    return { source, densityWM2: densityOf(output, scenario), mpe, ...decision }
  }
  const terms = { ordinary: output.labFraction, exclusive: Infinity }
  return {
    source,
    densityWM2: null,
    mpe: null,
    basis: 'lab',
    exemption: null,
    exemptionTerms: terms,
    decidingTerms: terms,
    evaluatedFraction: output.labFraction,
  }
}

export const isDecided = (row: StandAlone): boolean => lowerTerm(row.decidingTerms) < Infinity
