import { expect } from 'vitest'
import { actionTest, nodeAt, PHONE, phoneAt } from '../support/fixtures.js'
import { openPull, pullEvent, runAction } from '../support/runner.js'

const TABLE = `distance: 20 cm
rules: [fcc]
transmitters:
  - { band: Bluetooth, eirp: { from: a.conf, format: keyvalue, select: P, unit: W } }
  - { band: Wi-Fi 5 GHz, eirp: { from: b.conf, format: keyvalue, select: P, unit: W } }
`
/** Two radios at so many watts; the limit is 5.03 W in all. */
const radios = (a, b) => ({ 't.mpe.yaml': TABLE, 'a.conf': `P=${a}`, 'b.conf': `P=${b}` })

/** Main raised one radio after the pull request, which raises the other, branched off. */
function divergedPull(github) {
  const { repository } = github
  const fork = repository.commit(radios(1, 1))
  const main = repository.commit({ ...radios(3, 1), 'other.mpe.yaml': phoneAt(40) }, [fork])
  const headSha = repository.commit(radios(1, 3), [fork])
  const sha = repository.commit({ ...radios(3, 3), 'other.mpe.yaml': phoneAt(40) }, [main, headSha])
  const event = pullEvent(github, { baseSha: fork, headSha, sha })
  github.pull.base.sha = main
  return { event, main, fork, headSha }
}

const FAILS_TOGETHER = [
  {
    file: 't.mpe.yaml',
    rules: {
      fcc: {
        worstSum: expect.closeTo(6 / 5.0265, 3),
        worstSumBefore: expect.closeTo(4 / 5.0265, 3),
      },
    },
  },
]

actionTest(
  'two changes, each fine alone, fail together, despite a stale base.sha',
  async (github) => {
    const run = await runAction(github, divergedPull(github).event)
    expect(run).toMatchObject({ exitCode: 1, report: { devices: FAILS_TOGETHER } })
  },
)

actionTest('a checkout of any other commit is ignored', async (github) => {
  const { event, headSha } = divergedPull(github)
  const run = await runAction(github, event, { workspace: github.repository.checkout(headSha) })
  expect(run.report.devices).toMatchObject(FAILS_TOGETHER)
})

for (const state of ['current', 'stale', 'absent']) {
  actionTest(
    `pull_request_target judges the pull request when the merge commit is ${state}`,
    async (github) => {
      const { event, main, fork } = divergedPull(github)
      if (state === 'stale')
        github.pull.merge_commit_sha = github.repository.commit(radios(3, 1), [main, fork])
      if (state === 'absent') github.pull.merge_commit_sha = null
      const target = { ...event, name: 'pull_request_target', sha: main }
      const run = await runAction(github, target, { workspace: github.repository.checkout(main) })
      expect(run).toMatchObject({ exitCode: 1, report: { devices: FAILS_TOGETHER } })
      expect(github.comments).toHaveLength(1)
    },
  )
}

actionTest('pull_request_target fails on a file that it cannot merge', async (github) => {
  const { event, fork } = divergedPull(github)
  Object.assign(github.pull, {
    mergeable: false,
    base: { sha: github.repository.commit(radios(1, 2), [fork]) },
  })
  const run = await runAction(github, { ...event, name: 'pull_request_target' })
  expect([run.exitCode, run.annotations[0].message]).toEqual([
    1,
    expect.stringContaining('changed on both branches'),
  ])
})

actionTest('every table is checked when GITHUB_SHA is not the merge commit', async (github) => {
  const baseSha = github.repository.commit(nodeAt(7))
  const headSha = github.repository.commit({ ...nodeAt(19), later: '' }, [
    github.repository.commit(nodeAt(19), [baseSha]),
  ])
  expect(
    (await runAction(github, pullEvent(github, { baseSha, headSha, sha: headSha }))).exitCode,
  ).toBe(1)
})

actionTest('merge_group and push gate what changed, without a comment', async (github) => {
  const {
    event: { sha },
    main,
  } = divergedPull(github)
  for (const [name, payload] of [
    ['merge_group', { merge_group: { base_sha: main, head_sha: sha } }],
    ['push', { before: main, after: sha }],
  ]) {
    expect(await runAction(github, { name, sha, payload })).toMatchObject({
      exitCode: 1,
      report: { devices: FAILS_TOGETHER },
    })
    expect(github.requests.filter((it) => !it.includes('/git/'))).toEqual([])
  }
})

actionTest('a manual run, a new branch and a force push check every table', async (github) => {
  const sha = github.repository.commit({ 'a.mpe.yaml': PHONE, 'b.mpe.yaml': phoneAt(34) })
  for (const [name, payload] of [
    ['workflow_dispatch', {}],
    ['push', { before: '0'.repeat(40) }],
    ['push', { before: 'f'.repeat(40) }],
  ]) {
    const run = await runAction(github, { name, sha, payload })
    expect([run.exitCode, run.report.devices.map((it) => it.file)]).toEqual([
      1,
      ['b.mpe.yaml', 'a.mpe.yaml'],
    ])
  }
})

actionTest('a change hidden behind 3,000 others and a truncated tree is found', async (github) => {
  const noise = (text) =>
    Object.fromEntries(Array.from({ length: 3200 }, (_, n) => [`a/${n % 4}/${n}.c`, text]))
  const event = openPull(
    github,
    { ...noise('old'), 'z/t.mpe.yaml': PHONE },
    { ...noise('new'), 'z/t.mpe.yaml': phoneAt(34) },
  )
  github.maxTreeEntries = 1000
  expect((await runAction(github, event)).report).toMatchObject({
    status: 'fail',
    devices: [{ file: 'z/t.mpe.yaml' }],
  })
  github.maxTreeEntries = 500
  expect((await runAction(github, event)).annotations[0].message).toContain(
    'too many files to list',
  )
})
