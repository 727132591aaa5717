import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { checkAsJson, cli, commitAll, makeFolder, ROOT, writeFiles } from '../support/folders.js'

const tableIn = (folder) => readFileSync(join(folder, 'device.mpe.yaml'), 'utf8')
const FILLED = { distance: '1 m', gain: '0 dBi', frequency: '915 MHz', power: '1 mW', unit: 'dBm' }

/** Runs init, sees `check` name each open value, fills them in and gives each row's EIRP in dBm. */
function initAndFill(folder) {
  expect(cli(folder, ['init']).exitCode).toBe(0)
  const table = tableIn(folder)
  const openLines = table.split('\n').flatMap((line, at) => (line.includes('TODO') ? at + 1 : []))
  const { exitCode, devices } = checkAsJson(folder)
  expect([exitCode, devices[0].problems.map((it) => it.line)]).toEqual([2, openLines])
  expect(table).not.toMatch(/^\s*(gain|distance): (?!TODO)/m)

  writeFiles(folder, {
    'device.mpe.yaml': table.replace(/(\w+): TODO/g, (_, key) => `${key}: ${FILLED[key]}`),
  })
  const { transmitters } = checkAsJson(folder).devices[0].rules.fcc
  return transmitters.map((it) => Number((10 * Math.log10(it.eirpMw)).toFixed(6)))
}

test.each([
  ['esp-idf-sensor', [17]],
  ['zephyr-nrf70', [19, 14, 3]],
  ['mt76-access-point', [23, 21]],
  ['lora-gateway', [26]],
  ['lora-node', [7]],
])('links to the firmware of %s', (example, powersDbm) => {
  const folder = makeFolder()
  cpSync(join(ROOT, 'examples', example), folder, {
    recursive: true,
    filter: (path) => !path.endsWith('.mpe.yaml'),
  })
  expect(initAndFill(folder)).toEqual(powersDbm)
})

test('knows other families, skips comments and build folders, and quotes odd paths', () => {
  const folder = makeFolder({
    'a: #1/nvram.txt': 'maxp2ga0=72\nmaxp5ga0=60,64',
    'b/platformio.ini': 'build_flags = -D LORA_TX_POWER=12',
    'c/platformio.ini': 'build_flags = -D LORA_TX_POWER=22\n; -D SX126X_MAX_POWER=1',
    'channels.csv': 'country_code,tx_power_max\nUS,30',
    'd/cfg.ini': 'TxPower2g=19',
    'pa.h': '#define SL_RAIL_UTIL_PA_POWER_DECI_DBM 85',
    'plan.yml': 'max-eirp: 16.15',
    'build/radio.h': '#define TX_POWER 1',
  })
  expect(initAndFill(folder)).toEqual([18, 16, 12, 22, 30, 19, 8.5, 16.15])
})

test('writes a blank row where it finds nothing', () => {
  expect(initAndFill(makeFolder())).toEqual([0])
})

test('puts the workflow at the root, and never overwrites', () => {
  const folder = makeFolder({ 'board/main.c': '' })
  commitAll(folder)
  cli(folder, ['init', 'board'])
  const workflow = '.github/workflows/mpe-gate.yml'
  expect(existsSync(join(folder, workflow))).toBe(true)
  writeFiles(folder, { 'board/device.mpe.yaml': 'mine', [workflow]: 'mine' })
  expect(cli(folder, ['init', 'board']).stdout.match(/Kept/g)).toHaveLength(2)
  expect([tableIn(join(folder, 'board')), readFileSync(join(folder, workflow), 'utf8')]).toEqual([
    'mine',
    'mine',
  ])
})
