import { FCC_EXEMPTION_TESTS } from './fcc-exemption.ts'
import type { RuleSet } from './rule-set.ts'

/** The rule prints mW/cm²; these are its values times ten. */
export const fcc: RuleSet = {
  label: 'FCC (US)',
  adjective: 'FCC',
  citation: '47 CFR 1.1310(e)(1), Table 1',
  edition: 'as amended in 2020',
  limitsWM2: {
    general: [
      { fromMhz: 0.3, toMhz: 1.34, factor: 1000 },
      { fromMhz: 1.34, toMhz: 30, factor: 1800, exponent: -2 },
      { fromMhz: 30, toMhz: 300, factor: 2 },
      { fromMhz: 300, toMhz: 1500, exponent: 1, divisor: 150 },
      { fromMhz: 1500, toMhz: 100_000, factor: 10 },
    ],
    occupational: [
      { fromMhz: 0.3, toMhz: 3, factor: 1000 },
      { fromMhz: 3, toMhz: 30, factor: 9000, exponent: -2 },
      { fromMhz: 30, toMhz: 300, factor: 10 },
      { fromMhz: 300, toMhz: 1500, exponent: 1, divisor: 30 },
      { fromMhz: 1500, toMhz: 100_000, factor: 50 },
    ],
  },
  exemption: { citation: '47 CFR 1.1307(b)(3), in force since 2021', tests: FCC_EXEMPTION_TESTS },
  portableSarUpToMhz: 6000,
}
