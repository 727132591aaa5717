// What keeps the command's start short, and what that must not cost.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, existsSync, openSync } from 'node:fs'
import { basename, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { PHONE } from '../support/fixtures.js'
import { cli, makeFolder, PLAIN_ENV, ROOT } from '../support/folders.js'

/** Runs the command once `script` has run in its process. */
const after = (script) => ({
  NODE_OPTIONS: `--require ${JSON.stringify(join(makeFolder({ 'first.cjs': script }), 'first.cjs'))}`,
})

test('a plain check loads no part, and none of the streams or the network', () => {
  const tell = `process.on('exit', () => require('node:fs').writeSync(2,
    JSON.stringify([Object.keys(require.cache), process.moduleLoadList])))`
  const { exitCode, stderr } = cli(makeFolder({ 'p.mpe.yaml': PHONE }), ['check'], after(tell))
  const [files, builtIn] = JSON.parse(stderr)
  expect(exitCode).toBe(0)
  expect(files.map((it) => basename(it))).toEqual([
    'first.cjs',
    'cli.js',
    expect.stringMatching(/^shared-/),
  ])
  if (process.platform !== 'win32') expect(builtIn).not.toContain('NativeModule net')
})

const ROWS = Array.from({ length: 2000 }, (_, n) => `mode ${n},one,Bluetooth,0,0,20`)
const LONG = {
  'a.mpe.csv': ['Name,Radio,Band,Power (dBm),Gain (dBi),Distance (cm)', ...ROWS].join('\n'),
}

function start(env) {
  const args = [join(ROOT, 'dist/cli.js'), 'check', '--format', 'json']
  const child = spawn(process.execPath, args, {
    cwd: makeFolder(LONG),
    env: { ...PLAIN_ENV, ...env },
  })
  return { stdout: child.stdout, stderr: child.stderr.toArray(), closed: once(child, 'close') }
}

test.each([
  ['waits', {}],
  // Opening the stream makes the pipe refuse a write when it is full.
  ['refuses', after('process.stdout')],
])('a slow reader gets the whole report, through a pipe that %s', async (_, env) => {
  const { stdout, closed } = start(env)
  await once(stdout, 'readable')
  await sleep(200)
  const report = JSON.parse(Buffer.concat(await stdout.toArray()))
  expect(report.devices[0].rules.ised.transmitters).toHaveLength(2000)
  expect(await closed).toEqual([0, null])
})

test('a reader that stops early leaves the exit code as it is', async () => {
  const { stdout, stderr, closed } = start()
  await once(stdout, 'readable')
  stdout.destroy()
  expect([await closed, await stderr]).toEqual([[0, null], []])
})

test.runIf(existsSync('/dev/full'))('a report that cannot be written is no pass', () => {
  const full = openSync('/dev/full', 'w')
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'check'], {
    cwd: makeFolder({ 'p.mpe.yaml': PHONE }),
    stdio: ['ignore', full, 'pipe'],
  })
  closeSync(full)
  expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/cannot be written: `ENOSPC/)])
})
