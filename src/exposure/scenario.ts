import type { Reflection } from './far-field.ts'
import type { RuleId } from './rules/index.ts'
import type { Emission, Tier } from './rules/rule-set.ts'

export interface Source {
  name: string
  /** Sources of one radio take turns. */
  radio: string
  rules: readonly RuleId[]
  output: Emission | { labFraction: number }
}

/** All that the calculation needs to know about a device. */
export interface Scenario {
  sources: readonly Source[]
  /** Radios that can be on together. Null: all of them. */
  simultaneous: readonly (readonly string[])[] | null
  rules: readonly RuleId[]
  tier: Tier
  reflection: Reflection
}

export const isEmission = (output: Source['output']): output is Emission => 'eirpMw' in output

export function withEmissions(
  scenario: Scenario,
  change: (emission: Emission, source: Source) => Emission,
): Scenario {
  const sources = scenario.sources.map((source) =>
    isEmission(source.output) ? { ...source, output: change(source.output, source) } : source,
  )
  return { ...scenario, sources }
}
