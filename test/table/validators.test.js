import * as quick from 'virtual:quick-validators'
import * as full from 'virtual:validators'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { projectFile } from '../support/folders.js'

const SCHEMA = JSON.parse(projectFile('schema/power-table.schema.json'))
const JUNK = fc.constantFrom(null, true, 7, '', ' ', 'x', [], [[]], {}, { stray: 1 })

/** Data that follows a part of the schema, except that any value may be junk. */
function nearly(part, depth) {
  if (depth === 0) return JUNK
  if (part.$ref) {
    const target = part.$ref.split('/').reduce((it, step) => it[step] ?? it, SCHEMA)
    return nearly(target, depth)
  }
  const { items, properties = {}, required = [] } = part
  const members = Object.entries(properties).map(([key, it]) => [key, nearly(it, depth - 1)])
  const records = fc.subarray(members, { maxLength: Math.min(2, members.length) }).chain((some) => {
    const needed = members.filter(([key]) => required.includes(key))
    return fc.record(Object.fromEntries([...needed, ...some]))
  })
  const forms = [
    part.enum && fc.constantFrom(...part.enum),
    part.type?.includes('string') && fc.constant('2 dBm'),
    part.type?.includes('object') && records,
    items && fc.array(nearly(items, depth - 1), { maxLength: 2 }),
    ...[part.then, part.else].map((it) => it && nearly(it, depth)),
  ]
  return fc.oneof(JUNK, ...forms.filter(Boolean).map((arbitrary) => ({ arbitrary, weight: 4 })))
}

test.each([
  ['table', SCHEMA, quick.validateTable, full.validateTable],
  ['row', SCHEMA.definitions.transmitter, quick.validateTransmitter, full.validateTransmitter],
])(
  'the quick validator of a %s gives the verdict of the full one',
  (_, part, isValid, validate) => {
    const samples = fc.sample(nearly(part, 6), 3000)
    const verdicts = samples.map((it) => validate(it))
    expect(samples.map((it) => isValid(it))).toEqual(verdicts)
    for (const verdict of [true, false]) {
      expect(verdicts.filter((it) => it === verdict).length).toBeGreaterThan(500)
    }
  },
)
