import { readDraft } from '../../src/table/draft.ts'
import { readDevice } from '../../src/table/read-device.ts'
import { scenarioOf } from '../../src/table/to-scenario.ts'
import { bytesOf } from '../support/tables.js'

export const dbm = (milliwatts) => Number((10 * Math.log10(milliwatts)).toFixed(2))

const outputsOf = (device) => device && scenarioOf(device).sources.map(({ output }) => output)

/** Reads a sheet as the rows of a device at 20 cm, or alone if `device` is null. */
export function readSheet(content, { name = 'rows.csv', device = 'distance: 20 cm' } = {}) {
  const [path] = name.split('#')
  const sheet = { path, bytes: bytesOf(content) }
  const yaml = { path: 't.mpe.yaml', bytes: bytesOf(`${device}\ntransmitters: "${name}"`) }
  const main = device === null ? sheet : yaml
  const table = readDevice({ draft: readDraft(main.path, main) }, new Map([[path, sheet]]))
  const said = (severity) =>
    table.problems
      .filter((problem) => problem.severity === severity)
      .map(({ cell, line, message }) => `${cell ?? line}: ${message}`)
  const [outputs, stricter] = [outputsOf(table.device), outputsOf(table.doubts?.stricter)]
  return {
    rows: table.device?.rows,
    outputs,
    stricter,
    eirpsDbm: outputs?.map(({ eirpMw }) => dbm(eirpMw)),
    stricterEirpsDbm: stricter?.map(({ eirpMw }) => dbm(eirpMw)),
    hasDoubts: table.doubts !== undefined,
    errors: said('error'),
    warnings: said('warning'),
    notices: said('notice'),
  }
}
