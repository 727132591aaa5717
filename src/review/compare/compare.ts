// A judged device against its earlier self.

import { isDeepStrictEqual } from 'node:util'
import { assess } from '../../exposure/assess.ts'
import type { Device } from '../../table/device.ts'
import { assessDevice, scenarioOf } from '../../table/to-scenario.ts'
import type { EarlierResult, Judged } from '../result.ts'
import { sharesByName } from '../standing.ts'
import { pairRows, withRegionalTwins } from './pairing.ts'
import { relaxedAssumptions } from './relaxed.ts'
import { relaxedSums } from './relaxed-sums.ts'
import { grantRemarkOf, risesOf } from './rises.ts'
import { changesOf } from './row-changes.ts'
import { unrelaxedDevice } from './unrelaxed.ts'
import type { Versions } from './versions.ts'

export interface Predecessor extends Pick<Versions, 'before' | 'withNewFirmware' | 'isGone'> {
  /** False when `before` had to borrow the new files. */
  hasOwnPowers: boolean
}

const earlierResults = (before: Device): EarlierResult[] =>
  assessDevice(before).rules.map((rule) => ({
    id: rule.id,
    worstSum: rule.worstSum,
    worst: rule.worst && { sum: rule.worst.sum },
    shareByName: sharesByName(rule),
  }))

export function compare({ device: after, assessment }: Judged, predecessor: Predecessor) {
  const { before, hasOwnPowers } = predecessor
  const rows = pairRows(before.rows, after.rows)
  const versions = { ...predecessor, after, rows: withRegionalTwins(rows, before, after) }
  const heldScenario = scenarioOf(unrelaxedDevice(versions))
  // Most changes touch only powers, and a second assessment of a long table is costly.
  const isSame = isDeepStrictEqual(heldScenario, assessment.scenario)
  const held = isSame ? assessment : assess(heldScenario)
  const named = relaxedAssumptions(versions)
  const relaxed = named.length > 0 ? named : relaxedSums(held, assessment, versions)
  const changes = changesOf(rows)
  const rises = risesOf(changes)
  const comparison = {
    before: hasOwnPowers ? earlierResults(before) : undefined,
    changes,
    rises,
    grantRemark: grantRemarkOf(changes, rises),
    unrelaxed: relaxed.length > 0 ? held : undefined,
  }
  return { relaxed, comparison }
}
