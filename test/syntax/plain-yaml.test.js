import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { readFullYaml } from '../../src/syntax/full-yaml.ts'
import { readPlainYaml } from '../../src/syntax/plain-yaml.ts'
import { PHONE } from '../support/fixtures.js'
import { projectFile, ROOT } from '../support/folders.js'

/** True if the shortcut took the text, and then the library must read the very same from it. */
function isTakenRightly(text) {
  const tree = readPlainYaml(text)
  if (tree) expect(tree).toStrictEqual(readFullYaml(text, 'refuse').root)
  return tree !== undefined
}

const TABLES = readdirSync(join(ROOT, 'examples'), { recursive: true })
  .filter((path) => path.endsWith('.mpe.yaml'))
  .map((path) => projectFile(`examples/${path}`))

test('it reads the examples as the library does, and takes the phone', () => {
  TABLES.forEach(isTakenRightly)
  expect(isTakenRightly(PHONE)).toBe(true)
})

test.each([
  ['a list at the column of its key', 'a:\n- 1\n- b: 2\n  c: [3]\nd: 4'],
  ['lists in lists', '- - a\n  - b\n- []\n- {}'],
  ['a value below its key', 'a: # why\n\n  # more\n  { b: "c # d", e: \'f, g\', }\n'],
  ['numbers, flags and their look-alikes', '[010, 1.10, -.5, +1e3, true, "true", 1_000, 2 dB, no]'],
  ['a colon or a bracket within text', 'where: env:mast\nselect: lut[*].power, 5 %\nµ: ± 1 dB'],
  ['a repeated key', 'a: 1\na: 2'],
])('it takes %s', (_, text) => {
  expect(isTakenRightly(text)).toBe(true)
})

test.each([
  ['nothing', '# a\n'],
  ['text below its key', '- a:\n\n# c\n    b\n- c'],
  ['a lone value', "''"],
  ['text that goes on in the next line', 'power: 2\n  0 dBm'],
  ['brackets that span lines', 'rules: [\n  fcc\n]'],
  ['a key with no value', 'a:\nb: 1'],
  ['a decimal comma in braces', '{ gain: 2,5 dBi }'],
  ['anchors and merges', 'a: &x { b: 1 }\nc:\n  <<: *x'],
  ['a tag', 'a: !secret b'],
  ['a second document', 'a: 1\n---\na: 2'],
  ['a line that is out of step', 'a:\n    b: 1\n  c: 2'],
  ['a tab', 'a:\n\tb: 1'],
  ['an escape', String.raw`a: "\x32 dBm"`],
  ['a hexadecimal number', 'a: 0x1f'],
  ['a key too long for YAML', `${'a'.repeat(1100)}: 1`],
  ['deep nesting', `${'['.repeat(100)}${']'.repeat(100)}`],
])('it leaves %s to the library', (_, text) => {
  expect(readPlainYaml(text)).toBeUndefined()
})

const PIECES = [
  ...`a b 1 0 .5 e x o - : , [ ] { } # " ' . / + ( ? & * ! | > % @ \` < ~ \\ é \u00a0 \u2028`.split(
    ' ',
  ),
  ...['true', 'True', 'null', '.inf', '---', '...', '<<', ' ', '  ', '\t', '\n', '\n  ', '\n    '],
  ...[': ', '- ', ', ', ' #', 'a: ', '\na:', '\n- ', '\n  - ', '\n  b: 2', '\n# c\n'],
]
const scraps = (maxLength) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength }).map((pieces) => pieces.join(''))

function countTaken(texts) {
  let count = 0
  const property = fc.property(texts, (text) => {
    if (isTakenRightly(text)) count++
  })
  fc.assert(property, { numRuns: 20 * fc.readConfigureGlobal().numRuns })
  return count
}

test('it agrees with the library on scraps of syntax', () => {
  const starts = fc.constantFrom('', 'a: ', '- ', 'a:\n  ', 'a:\n- b: ', '- a:\n    - ')
  const texts = fc.tuple(starts, scraps(7)).map((parts) => parts.join(''))
  expect(countTaken(texts)).toBeGreaterThan(200)
})

test('it agrees with the library on tables with slips of the finger', () => {
  const slip = fc.tuple(fc.noBias(fc.nat()), fc.nat(3), scraps(2))
  const withSlip = (text, [place, lost, typed]) => {
    const at = place % text.length
    return text.slice(0, at) + typed + text.slice(at + lost)
  }
  const tables = fc.constantFrom(
    ...TABLES.filter((text) => text.length < 700 && readPlainYaml(text)),
  )
  const texts = fc
    .tuple(tables, fc.array(slip, { minLength: 1, maxLength: 3 }))
    .map(([table, slips]) => slips.reduce(withSlip, table))
  expect(countTaken(texts)).toBeGreaterThan(1000)
})
