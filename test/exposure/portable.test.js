// The edges of the tests under 20 cm. Expected values are worked from the rules' formulas.

import { expect, test } from 'vitest'
import { reportOf } from '../../src/report/json.ts'
import { reviewFiles } from '../support/reviews.js'
import { source, under } from '../support/scenarios.js'

async function judged(keys, ...rows) {
  const transmitters = rows.map((row, at) => ({ name: `r${at}`, gain: '0 dBi', ...row }))
  const table = { distance: '5 mm', rules: ['fcc'], ...keys, transmitters }
  const [device] = reportOf(await reviewFiles({ 't.mpe.yaml': table }), {}).devices
  return { ...device, rule: Object.values(device.rules)[0] }
}

const at = (mhz, mw, more) => ({ frequency: `${mhz} MHz`, power: `${mw} mW`, ...more })
const V06 = { exclusion: 'kdb-447498-v06' }
const inDb = (ratio) => expect.closeTo(10 * Math.log10(ratio), 3)
const headroomsOf = ({ rule }) => rule.transmitters.map(({ headroomDb }) => headroomDb)
/** 47 CFR 1.1307(b)(3)(i)(B) at 2480 MHz and 5 mm. */
const THRESHOLD_MW = 2.7172

test.each([
  ['fcc', 1.6],
  ['ised', 1.6],
  ['eu', 2],
  ['au', 2],
])('the SAR limit under %s is %d W/kg', async (id, limitWKg) => {
  const { rule } = await judged({ rules: [id] }, at(2480, 50, { sar: { [id]: '1 W/kg @ 50 mW' } }))
  expect(rule.worstSum).toBeCloseTo(1 / limitWKg, 9)
})

test.each([
  [100, 50, true],
  [99.9, 50, false],
  [6000, 50, true],
  [6000.1, 50, false],
  [2480, 50.1, false],
])('at %d MHz and %d mm, whether the SAR test exclusion decides: %s', async (mhz, mm, decides) => {
  const { rule } = await judged({ ...V06, distance: `${mm} mm` }, at(mhz, 2))
  expect(rule.transmitters[0].decidedBy.test === 'KDB 447498').toBe(decides)
})

test("a lab's SAR joins the exemption sum as its share of the limit", async () => {
  const measured = at(2480, 50, { sar: { fcc: '0.4 W/kg @ 50 mW' } })
  const { rule } = await judged({}, measured, at(2480, THRESHOLD_MW / 2))
  expect(rule.combinations[0].exemptionSum).toBeCloseTo(0.75, 4)
})

test('at no distance, the least distance for MPE is still given', async () => {
  const { rule } = await judged({ distance: '0 mm', rules: ['eu'] }, at(2480, 4 * Math.PI))
  expect(rule.transmitters[0].minDistanceCm).toBeCloseTo(1, 6)
})

test('a sum just over one is shown, though a row beside it is undecided', async () => {
  const stated = at(2480, 4.2, { threshold: { ised: '4 mW @ 5 mm' } })
  const { rule } = await judged({ rules: ['ised'] }, stated, at(915, 1))
  expect(rule.combinations[0].sum).toBeCloseTo(1.05, 9)
})

test('advice satisfies the strictest rule set', async () => {
  const { advice } = await judged({ rules: ['fcc', 'eu'] }, at(2480, 30))
  expect(advice.fixes[0].message).toBe('lower r0 to 2.717 mW')
})

test('a row has no headroom beside one that is just over the exclusion by itself', async () => {
  // 10 mW gives 3.15 against 3.0; the estimates add up to far less than the SAR limit.
  expect(headroomsOf(await judged(V06, at(2480, 10), at(2480, 1)))[1]).toBeNull()
})

test('alone, a row may rise to the 1 mW threshold', async () => {
  expect(headroomsOf(await judged({}, at(146, 0.5)))).toEqual([inDb(2)])
})

test.each([[[0, 1]], [[1, 0]]])(
  'headroom holds in both kinds of sum, in order %j',
  async (order) => {
    // Beside r1 only the 1 mW total is open to r0, up to 0.9 mW; beside r2 ratios add, up to 0.717 mW.
    const lists = [
      ['r0', 'r1'],
      ['r0', 'r2'],
    ]
    const simultaneous = order.map((it) => lists[it])
    const device = await judged({ simultaneous }, at(2480, 0.5), at(146, 0.1), at(2480, 2))
    expect(headroomsOf(device)[0]).toEqual(inDb((THRESHOLD_MW - 2) / 0.5))
  },
)

test('no power is advised where a lab already fills the limit', async () => {
  const { advice } = await judged({}, at(2480, 1), { fraction: '120 %', gain: undefined })
  expect([advice.fixes, advice.jointFixes, advice.gainFixes]).toEqual([[], [], []])
})

test('a row has no headroom beside one that is undecided', async () => {
  const radiated = { frequency: '915 MHz', eirp: '1 mW', gain: undefined }
  expect(headroomsOf(await judged({}, at(2480, 0.5), radiated))).toEqual([null, null])
})

test('the worst sum is the highest of all the lists', async () => {
  const keys = { rules: ['eu'], simultaneous: [['r0'], ['r1'], ['r2']] }
  const { rule } = await judged(keys, at(2480, 5), at(2480, 10), at(2480, 2))
  expect(rule.worstSum).toBeCloseTo(0.5, 9)
})

test("a sum of labs' SAR is named after the SAR limit", async () => {
  const { problems } = await judged({}, at(2480, 50, { sar: { fcc: '2 W/kg @ 50 mW' } }))
  expect(problems[0].message).toContain('125.0 % of the FCC SAR limit')
})

test('an antenna may gain until the ERP reaches the threshold', async () => {
  const { rule } = await judged({}, at(2480, 2))
  expect(rule.transmitters[0].maxGainDbi).toEqual(inDb((1.64 * THRESHOLD_MW) / 2))
})

test.each([
  ['SAR', at(2480, 50, { sar: { fcc: '0.4 W/kg @ 50 mW' } })],
  ['fraction', { fraction: '25 %', gain: undefined }],
])("a lab's %s of a quarter may double beside an exemption of a half", async (_, row) => {
  expect(headroomsOf(await judged({}, row, at(2480, THRESHOLD_MW / 2)))[0]).toEqual(inDb(2))
})

// At 1 GHz and 5 mm the older test allows 15 mW, and the estimated SAR would allow four times that.
test("a row's own exclusion bounds its headroom, though the sum has room", async () => {
  expect(headroomsOf(await judged(V06, at(1000, 7.5), at(1000, 1)))[0]).toEqual(inDb(2))
})

test.each([
  ['another list passes', { simultaneous: [['r0'], ['r1']] }, at(1000, 1)],
  [
    'MPE alone decides another rule set',
    { rules: ['fcc', 'eu'] },
    at(1000, 1, { distance: '1 m', rules: ['eu'] }),
  ],
])('advice meets the exclusion, though %s', async (_, keys, other) => {
  const { advice } = await judged({ ...V06, ...keys }, at(1000, 30, { rules: ['fcc'] }), other)
  expect(advice.fixes[0].message).toBe('lower r0 to 15.00 mW')
})

const SAR_OF_75_PERCENT = { sar: { fcc: '1.2 W/kg @ 2 mW' } }

test.each([
  ['at 20 cm', { distance: '20 cm' }, at(2480, 2, SAR_OF_75_PERCENT), "Lab's SAR", 0.75],
  // Above 6 GHz, MPE gives 2 mW over 4π × 0.25 cm², which is 0.64.
  ['across 6 GHz', {}, at('5900-6100', 2, SAR_OF_75_PERCENT), "Lab's SAR", 0.75],
  [
    'just under 20 cm',
    { distance: '19 cm', reflection: 'full' },
    at(2480, 1000),
    'MPE at 20 cm',
    4000 / (4 * Math.PI * 400),
  ],
])('%s, the stricter figure decides and is named', async (_, keys, row, test, share) => {
  const { rule } = await judged(keys, row)
  expect(rule.transmitters[0]).toMatchObject({
    decidedBy: { test },
    share: expect.closeTo(share, 9),
  })
})

const close = (name, mhz, mw) => source(name, { mhz, distanceCm: 0.5, eirpMw: mw, conductedMw: mw })

test.each([
  ['1 mW exemption threshold', [close('a', 13.56, 0.3), close('b', 13.56, 0.3)], {}],
  ['SAR exemption threshold', [source('far', { eirpMw: 3000 }), close('a', 2480, 0.1)], {}],
  ['SAR test exclusion threshold', [close('a', 1000, 5), close('b', 1000, 5)], V06],
  ['SAR limit, by estimate', [...'abcde'].map((name) => close(name, 1000, 5)), V06],
])('a sum is named after the %s', (bound, sources, settings) => {
  expect(under('fcc', sources, settings).worst.bound).toBe(bound)
})
