import { sumOf } from '../base/collections.ts'
import { type Assessment, assess } from '../exposure/assess.ts'
import { EIRP_PER_ERP, timeAveragedMw, totalEirpMw } from '../exposure/far-field.ts'
import { fromDb, toDb } from '../exposure/numbers.ts'
import { type Emission, mapRuleSets, type Scenario, type Source } from '../exposure/scenario.ts'
import { type Chain, type Device, distanceOf, type Row, ruleIdsOf } from './device.ts'

/** The most that can leave the amplifier: power + amplifier + tolerance. */
export function ceilingDbm({ level, amplifierDb, toleranceDb }: Chain): number {
  return level.value.dbm + (amplifierDb?.value ?? 0) + (toleranceDb?.value ?? 0)
}

/** With the duty cycle, unless that is given. */
export function chainEirpMw(chain: Chain, duty = chain.duty?.value ?? 1): number {
  const gainDbi = chain.levelKey === 'power' ? (chain.gainDbi?.value ?? 0) : 0
  const radiatedMw = timeAveragedMw(ceilingDbm(chain) + gainDbi - (chain.lossDb?.value ?? 0), duty)
  return chain.levelKey === 'erp' ? EIRP_PER_ERP * radiatedMw : radiatedMw
}

export function rowEirpMw(row: Row, eirpMwOf = (chain: Chain) => chainEirpMw(chain)): number {
  return totalEirpMw(row.chains.map(eirpMwOf), row.correlated?.value ?? false)
}

/** The FCC's "available" power, so cable loss earns no credit. NaN for a radiated level with no gain. */
export function conductedDbm(chain: Chain): number {
  if (chain.levelKey === 'power') return ceilingDbm(chain)
  const isotropicDbm = ceilingDbm(chain) + (chain.levelKey === 'erp' ? toDb(EIRP_PER_ERP) : 0)
  return isotropicDbm - (chain.gainDbi?.value ?? Number.NaN)
}

function conductedMw({ chains }: Row): number | null {
  const totalMw = sumOf(chains, (it) => timeAveragedMw(conductedDbm(it), it.duty?.value ?? 1))
  return Number.isNaN(totalMw) ? null : totalMw
}

/** SAR is linear in power. */
function scaledSar({ sar, chains }: Row): Emission['sarWKg'] {
  if (!sar) return undefined
  const highestDbm = Math.max(...chains.map(conductedDbm))
  return mapRuleSets(sar.value, ({ sarWKg, atDbm }) => sarWKg * fromDb(highestDbm - atDbm))
}

function outputOf(row: Row, device: Device): Source['output'] {
  if (row.fraction) return { labFraction: row.fraction.value }
  const distance = distanceOf(row, device)
  if (!row.range || !distance || row.chains.length === 0) {
    throw new Error(`the row on line ${row.line} of ${row.file} is incomplete`)
  }
  return {
    range: row.range.value,
    distanceCm: distance.value,
    eirpMw: rowEirpMw(row),
    conductedMw: conductedMw(row),
    sarWKg: scaledSar(row),
    thresholds: row.threshold?.value,
  }
}

export function scenarioOf(device: Device): Scenario {
  return {
    sources: device.rows.map((row) => ({
      name: row.name,
      radio: row.radio,
      rules: ruleIdsOf(row, device),
      output: outputOf(row, device),
    })),
    simultaneous: device.simultaneous?.value ?? null,
    rules: device.rules.value,
    tier: device.tier.value,
    reflection: device.reflection.value,
    body: device.body.value,
    exclusion: device.exclusion?.value,
  }
}

export const assessDevice = (device: Device): Assessment => assess(scenarioOf(device))
