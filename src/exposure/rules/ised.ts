import { type Curve, lowestPoint } from '../curve.ts'
import { type Emission, MOBILE_DISTANCE_CM, type RuleSet } from './rule-set.ts'

const EXEMPT_EIRP_W: Curve = [
  { fromMhz: 0.003, toMhz: 20, excludes: 'to', factor: 1 },
  { fromMhz: 20, toMhz: 48, excludes: 'to', factor: 4.49, exponent: -0.5 },
  { fromMhz: 48, toMhz: 300, excludes: 'to', factor: 0.6 },
  { fromMhz: 300, toMhz: 6000, excludes: 'to', factor: 0.0131, exponent: 0.6834 },
  { fromMhz: 6000, toMhz: 300_000, factor: 5 },
]

/** The clause says "greater than 20 cm". Filings apply it at 20 cm, and here it only informs. */
function exemptionRatio({ range, distanceCm, eirpMw }: Emission): number | null {
  const threshold = lowestPoint(EXEMPT_EIRP_W, range)
  return threshold && distanceCm >= MOBILE_DISTANCE_CM ? eirpMw / 1000 / threshold.value : null
}

export const ised: RuleSet = {
  label: 'ISED (Canada)',
  adjective: 'Canadian',
  citation: 'Safety Code 6, Tables 5 and 6',
  edition: '2015',
  limitsWM2: {
    general: [
      { fromMhz: 10, toMhz: 20, factor: 2 },
      { fromMhz: 20, toMhz: 48, factor: 8.944, exponent: -0.5 },
      { fromMhz: 48, toMhz: 300, factor: 1.291 },
      { fromMhz: 300, toMhz: 6000, factor: 0.02619, exponent: 0.6834 },
      { fromMhz: 6000, toMhz: 150_000, factor: 10 },
      { fromMhz: 150_000, toMhz: 300_000, factor: 6.67e-5, exponent: 1 },
    ],
    occupational: [
      { fromMhz: 10, toMhz: 20, factor: 10 },
      { fromMhz: 20, toMhz: 48, factor: 44.72, exponent: -0.5 },
      { fromMhz: 48, toMhz: 100, factor: 6.455 },
      { fromMhz: 100, toMhz: 6000, factor: 0.6455, exponent: 0.5 },
      { fromMhz: 6000, toMhz: 150_000, factor: 50 },
      { fromMhz: 150_000, toMhz: 300_000, factor: 3.33e-4, exponent: 1 },
    ],
  },
  exemption: {
    citation: 'RSS-102 Issue 5, 2.5.2',
    tests: [{ name: 'EIRP', clause: 'RSS-102 Issue 5, 2.5.2', ratio: exemptionRatio }],
  },
}
