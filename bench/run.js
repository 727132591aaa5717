// Prints each speed target beside what this machine measures. Times are ratios within one run.
import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { FakeGitHub } from '../test/support/fake-github.js'
import { makeFolder, PLAIN_ENV, projectFile, ROOT, removeFolders } from '../test/support/folders.js'
import { openPull, runAction } from '../test/support/runner.js'

const CLI = join(ROOT, 'dist/cli.js')
const PHONE = projectFile('examples/phone.mpe.yaml')
const BANDS = ['GSM 850', 'LTE 2', 'LTE 12', 'Bluetooth', 'Wi-Fi 5 GHz']

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index))

function node(args, cwd) {
  const start = performance.now()
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: PLAIN_ENV,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  // Exit 1 is a finished check of a table that fails.
  if (status !== 0 && status !== 1)
    throw new Error(`node ${args.join(' ')} exited with ${status}: ${stderr}`)
  return { ms: performance.now() - start, stderr: stderr.toString() }
}

/** The ratio of two jobs' median times, run in turns so that both meet the same noise. */
function ratio(job, baseline, rounds) {
  const pairs = numbered(rounds, () => [job().ms, baseline().ms])
  const median = (side) => pairs.map((pair) => pair[side]).sort((a, b) => a - b)[rounds >> 1]
  return median(0) / median(1)
}

const bareNode = () => node(['-e', '0'])

function checking(files, ...flags) {
  const folder = makeFolder(files)
  return (...nodeFlags) => node([...nodeFlags, CLI, 'check', ...flags], folder)
}

function peakMegabytes(job) {
  const probe =
    'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))'
  return Number(job('--import', probe).stderr) / 1024
}

const phones = (count, dbm = 33.3) =>
  Object.fromEntries(
    numbered(count, (n) => [`${n}.mpe.yaml`, `${PHONE.replace('33.3', dbm)}# ${n}\n`]),
  )

const loraNode = (setting) => ({
  'node.mpe.yaml': projectFile('examples/lora-node/node.mpe.yaml'),
  'include/radio.h': `#define MAX_TX_POWER ${setting}`,
})

function sheet(rowCount, radioCount) {
  const row = (n) =>
    `mode ${n},radio ${n % radioCount},${BANDS[n % BANDS.length]},${(n % 97) / 10},1.5,1,50,20`
  const header = 'Name,Radio,Band,Power (dBm),Gain (dBi),Tolerance (dB),Duty (%),Distance (cm)'
  return { 'rows.mpe.csv': [header, ...numbered(rowCount, row)].join('\n') }
}

/** The worse of a run that posts the comment and a run that updates it. */
async function traffic(base, heads, hasCheckout) {
  const github = await new FakeGitHub().start()
  // Long enough that requests sent side by side are seen to overlap.
  github.latencyMs = 150
  const worst = { requests: 0, roundTrips: 0 }
  for (const head of heads) {
    const event = openPull(github, base, head)
    const workspace = hasCheckout ? github.repository.checkout(event.sha) : undefined
    await runAction(github, event, { workspace })
    if (github.writes.length !== 1) throw new Error('the action did not write its comment')
    worst.requests = Math.max(worst.requests, github.requests.length)
    worst.roundTrips = Math.max(worst.roundTrips, github.roundTrips)
  }
  github.stop()
  return worst
}

function report(work, measured, target, unit) {
  const shown = Number.isInteger(measured) ? measured : measured.toFixed(2)
  console.log(
    `| ${work} | ${shown} ${unit} | ≤ ${target} | ${measured <= target ? 'met' : 'MISSED'} |`,
  )
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`)
console.log('| Work | Measured | Target | |\n|---|---|---|---|')
report('`check` on the phone', ratio(checking(phones(1)), bareNode, 31), 3, '× `node -e 0`')
report('1,000 phone tables', ratio(checking(phones(1000)), bareNode, 5), 150, '× `node -e 0`')
for (const [format, rowsPerRadio] of [
  ['text', 5000],
  ['json', 5000],
  ['json', 1],
]) {
  const work = `100,000 CSV rows, ${rowsPerRadio} to a radio, as ${format}`
  const [large, small] = [100_000, 10_000].map((rows) =>
    checking(sheet(rows, rows / rowsPerRadio), '--format', format),
  )
  report(work, ratio(large, small, 3), 11, '× 10,000 rows')
  report(work, Math.ceil(peakMegabytes(large)), 500, 'MB')
}
report(
  '20 radios of 50 modes',
  ratio(checking(sheet(1000, 20)), checking(sheet(100, 2)), 11),
  10,
  '× 2 radios of 50',
)
const single = await traffic(phones(1), [phones(1, 34), phones(1, 33)], false)
report('One changed table, no checkout', single.requests, 10, 'requests')
report('One changed table, no checkout', single.roundTrips, 5, 'round trips')
const linked = await traffic(loraNode(7), [loraNode(19), loraNode(8)], false)
report('One changed firmware file, no checkout', linked.requests, 10, 'requests')
report('One changed firmware file, no checkout', linked.roundTrips, 5, 'round trips')
const many = await traffic(phones(200), [phones(200, 34), phones(200, 33)], true)
report('200 changed tables, with a checkout', many.requests, 5, 'requests')
report('`dist/index.js`', statSync(join(ROOT, 'dist/index.js')).size / 1e6, 1, 'MB')
removeFolders()
