import { expect } from 'vitest'
import { actionTest, nodeAt, PHONE, phoneAt } from '../support/fixtures.js'
import { openPull, runAction } from '../support/runner.js'

const QUIET = { inputs: { comment: 'never' }, env: { MPE_GATE_TIMEOUT_SECONDS: '5' } }
const passingPull = (github) => openPull(github, nodeAt(7), nodeAt(8))
const primaryLimit = (seconds) => ({
  status: 403,
  message: 'API rate limit exceeded',
  headers: {
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': Math.floor(Date.now() / 1000) + seconds,
  },
})
const SECONDARY_LIMIT = {
  status: 403,
  message: 'You have exceeded a secondary rate limit',
  headers: { 'retry-after': '1' },
}

for (const [name, route, fault] of [
  ['a 502', /trees/, { status: 502 }],
  ['a reply cut off', /blobs/, 'cut'],
  ['a hang', /commits/, 'hang'],
  ['a secondary rate limit', /trees/, SECONDARY_LIMIT],
  ['a rate limit about to reset', /blobs/, primaryLimit(0)],
  ['a 429', /commits/, { status: 429, message: 'Too many requests' }],
]) {
  actionTest(`recovers from ${name}`, async (github) => {
    github.fail(route, fault, 1)
    expect(await runAction(github, passingPull(github), QUIET)).toMatchObject({
      exitCode: 0,
      report: { devices: [{ status: 'pass' }] },
    })
  })
}

for (const [name, route, fault, message, attempts] of [
  ['a lasting 500', /commits/, { status: 500, message: 'Server Error' }, 'HTTP 500', 3],
  ['a tree cut off', /trees/, 'cut', 'did not supply the file list', 3],
  ['a blob cut off', /blobs/, 'cut', 'did not supply file', 3],
  [
    'a blob with the wrong content',
    /blobs/,
    { body: { content: '', encoding: 'base64' } },
    'does not match its hash',
    1,
  ],
  ['a tree of the wrong shape', /trees/, { body: {} }, 'did not supply the file list', 1],
  ['a lasting hang', /commits/, 'hang', 'timed out', 3],
  ['a lasting secondary limit', /commits/, SECONDARY_LIMIT, 'again later', 3],
  ['a limit that resets in an hour', /commits/, primaryLimit(3600), 'again later', 1],
  [
    'a missing permission',
    /commits/,
    { status: 403, message: 'Resource not accessible' },
    '`contents: read`',
    1,
  ],
]) {
  actionTest(`fails, and says why, on ${name}`, async (github) => {
    github.fail(route, fault)
    const run = await runAction(github, passingPull(github), QUIET)
    expect([run.exitCode, run.outputs.status, run.annotations[0].message]).toEqual([
      1,
      'invalid',
      expect.stringContaining(message),
    ])
    const first = github.requests.find((it) => route.test(it))
    expect(github.requests.filter((it) => it === first)).toHaveLength(attempts)
  })
}

actionTest('an unreadable base fails, and replaces a green comment', async (github) => {
  await runAction(github, passingPull(github))
  const event = passingPull(github)
  github.fail(new RegExp(`trees/${event.payload.pull_request.base.sha}`), {
    status: 404,
    message: 'Not Found',
  })
  expect((await runAction(github, event)).exitCode).toBe(1)
  expect(github.comments).toMatchObject([{ body: expect.stringContaining('could not be checked') }])
})

const phones = (count, dbm) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`${n}.mpe.yaml`, `${phoneAt(dbm)}# ${n}`]),
  )

actionTest('one table needs at most ten requests', async (github) => {
  for (const [base, head] of [
    [{ 't.mpe.yaml': PHONE }, { 't.mpe.yaml': phoneAt(34) }],
    [nodeAt(7), nodeAt(19)],
  ]) {
    await runAction(github, openPull(github, base, head))
    expect(github.writes).toHaveLength(1)
    expect(github.requests.length).toBeLessThanOrEqual(10)
  }
})

actionTest('200 tables with a checkout need at most five requests', async (github) => {
  for (const head of [phones(200, 33), { ...phones(200, 33.3), '7.mpe.yaml': phoneAt(34) }]) {
    const event = openPull(github, phones(200, 33.3), head)
    await runAction(github, event, { workspace: github.repository.checkout(event.sha) })
    expect(github.writes).toHaveLength(1)
    expect(github.requests.length).toBeLessThanOrEqual(5)
  }
})

actionTest('a checkout two commits deep needs no request for the verdict', async (github) => {
  const event = openPull(github, nodeAt(7), nodeAt(19))
  const workspace = github.repository.checkout(event.sha, { depth: 2 })
  const run = await runAction(github, event, { inputs: QUIET.inputs, workspace })
  expect([run.outputs.status, github.requests]).toEqual(['fail', []])
  expect(run.summary).toContain('(was 10.5 %)')
})

actionTest('without GraphQL, files come one by one and at most ten at a time', async (github) => {
  github.fail(/graphql/, { status: 404 })
  github.latencyMs = 100
  const run = await runAction(github, openPull(github, phones(30, 33.3), phones(30, 33)), {
    inputs: QUIET.inputs,
  })
  expect(run.report.devices).toHaveLength(30)
  expect(github.mostInFlight).toBeLessThanOrEqual(10)
})
