import type { RuleSet } from './rule-set.ts'

/** Whole-body levels. Up to and including 30 MHz the standard sets field strengths only. */
export const au: RuleSet = {
  label: 'ARPANSA (Australia)',
  adjective: 'Australian',
  citation: 'ARPANSA RPS S-1',
  edition: 'Rev. 1, 2021',
  limitsWM2: {
    general: [
      { fromMhz: 30, toMhz: 400, excludes: 'from', factor: 2 },
      { fromMhz: 400, toMhz: 2000, exponent: 1, divisor: 200 },
      { fromMhz: 2000, toMhz: 300_000, factor: 10 },
    ],
    occupational: [
      { fromMhz: 30, toMhz: 400, excludes: 'from', factor: 10 },
      { fromMhz: 400, toMhz: 2000, exponent: 1, divisor: 40 },
      { fromMhz: 2000, toMhz: 300_000, factor: 50 },
    ],
  },
}
