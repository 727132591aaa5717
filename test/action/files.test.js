import { join } from 'node:path'
import { expect } from 'vitest'
import { actionTest, nodeAt, PHONE, phoneAt } from '../support/fixtures.js'
import { commitAll, writeFiles } from '../support/folders.js'
import { openPull, runAction } from '../support/runner.js'

const inputs = { comment: 'never' }
const { 'include/radio.h': HEADER, ...TABLE } = nodeAt(7)
const LOUD_HEADER = nodeAt(19)['include/radio.h']

/** Runs a pull request through the API and again from a checkout. */
async function bothWays(github, base, head) {
  const event = openPull(github, base, head)
  const workspace = github.repository.checkout(event.sha)
  return [
    await runAction(github, event, { inputs }),
    await runAction(github, event, { inputs, workspace }),
  ]
}

for (const [name, files, message] of [
  ['a deleted file', {}, '`include/radio.h` does not exist'],
  ['a deleted key', { 'include/radio.h': '#pragma once' }, 'has no `MAX_TX_POWER`'],
  ['a symlink out', { 'include/radio.h': { symlink: '../../radio.h' } }, 'out of the repository'],
  ['an absolute symlink', { include: { symlink: '/nowhere' } }, 'out of the repository'],
  ['a symlink into .git', { 'include/radio.h': { symlink: '../.git/config' } }, 'inside `.git`'],
  ['a symlink loop', { 'include/radio.h': { symlink: 'radio.h' } }, 'loop of symlinks'],
  ['a folder', { 'include/radio.h/x': '' }, 'not a regular file'],
  [
    'an LFS pointer',
    { 'include/radio.h': 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n' },
    'Git LFS pointer',
  ],
  ['a submodule', { include: { submodule: 'a'.repeat(40) } }, 'inside the submodule `include`'],
]) {
  actionTest(`a link to ${name} fails with its own error`, async (github) => {
    for (const run of await bothWays(github, nodeAt(7), { ...TABLE, ...files })) {
      expect([run.exitCode, run.annotations[0]]).toMatchObject([
        1,
        { file: 'node.mpe.yaml', line: 7, message: expect.stringContaining(message) },
      ])
    }
  })
}

actionTest("a change to a symlink, or to a symlink's target, counts", async (github) => {
  const base = {
    ...TABLE,
    include: { symlink: 'boards/a' },
    'boards/a/radio.h': HEADER,
    'boards/b/radio.h': LOUD_HEADER,
  }
  for (const [change, failingFile] of [
    [{ 'boards/a/radio.h': LOUD_HEADER }, 'boards/a/radio.h'],
    [{ include: { symlink: 'boards/b' } }, 'boards/b/radio.h'],
    [{ 'boards/b/radio.h': '' }, undefined],
  ]) {
    for (const run of await bothWays(github, base, { ...base, ...change })) {
      expect([run.exitCode, run.annotations[0]?.file]).toEqual([failingFile ? 1 : 0, failingFile])
    }
  }
})

actionTest('a change to the rows or to a pinned file counts', async (github) => {
  const emptySha256 = 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855'
  const base = {
    't.mpe.yaml': `distance: 20 cm\ntransmitters: rows.csv\npins: [{ file: board.bin, sha256: ${emptySha256} }]`,
    'rows.csv': Buffer.from('\ufeffBand\tEIRP (W)\nBLE\t1', 'utf16le'),
    'board.bin': '',
  }
  for (const [change, place] of [
    [
      { 'rows.csv': Buffer.from('Band;EIRP (W);Note\nBLE;9;\xb5', 'latin1') },
      { file: 'rows.csv', line: 2 },
    ],
    [{ 'board.bin': Buffer.from([0, 255]) }, { file: 't.mpe.yaml', line: 3 }],
  ]) {
    for (const run of await bothWays(github, base, { ...base, ...change })) {
      expect([run.outputs.status, run.annotations[0]]).toMatchObject(['fail', place])
    }
  }
})

actionTest('a sparse checkout hides no table', async (github) => {
  const event = openPull(
    github,
    { 'app/a.c': '', 'rf/t.mpe.yaml': PHONE },
    { 'app/a.c': '', 'rf/t.mpe.yaml': phoneAt(34) },
  )
  const workspace = github.repository.checkout(event.sha, { sparse: 'app' })
  expect((await runAction(github, event, { inputs, workspace })).outputs.status).toBe('fail')
})

actionTest(
  'a link to a build output is always checked, and its assumptions compared',
  async (github) => {
    const further = { 'node.mpe.yaml': TABLE['node.mpe.yaml'].replace('20 cm', '1 m') }
    const runOn = (head) => {
      const event = openPull(github, TABLE, head)
      const workspace = github.repository.checkout(event.sha)
      writeFiles(workspace, { 'include/radio.h': LOUD_HEADER })
      return runAction(github, event, { inputs, workspace })
    }
    expect((await runOn({ ...TABLE, 'main.c': '' })).outputs.status).toBe('fail')
    expect((await runOn(further)).report.devices).toMatchObject([
      { status: 'pass', unrelaxedWorstSum: expect.closeTo(1.66, 2) },
    ])
  },
)

actionTest('a checked-out submodule is read, and only a moved pointer counts', async (github) => {
  const at = (letter) => ({ ...TABLE, include: { submodule: letter.repeat(40) } })
  for (const [head, status] of [
    [at('b'), 'fail'],
    [{ ...at('a'), 'main.c': '' }, 'pass'],
  ]) {
    const event = openPull(github, at('a'), head)
    const workspace = github.repository.checkout(event.sha)
    writeFiles(workspace, { 'include/radio.h': LOUD_HEADER })
    commitAll(join(workspace, 'include'))
    expect((await runAction(github, event, { inputs, workspace })).outputs.status).toBe(status)
  }
})
