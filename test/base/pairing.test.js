import { expect, test } from 'vitest'
import { pairUp, takePairs } from '../../src/base/pairing.ts'

const letter = (item) => item[0]

test('items that share a key pair in their order, and the rest by the next key', () => {
  const keys = [letter, (item) => item[1]]
  expect(pairUp(['a1', 'a2', 'b3', 'c4'], ['a8', 'a9', 'd3', 'e5'], keys)).toEqual({
    pairs: [
      ['a1', 'a8'],
      ['a2', 'a9'],
      ['b3', 'd3'],
    ],
    removed: ['c4'],
    added: ['e5'],
  })
})

test('an empty key pairs nothing, and a refused item leaves its partner to the next', () => {
  expect(pairUp(['a'], ['b'], [() => '', () => undefined]).pairs).toEqual([])
  const accepts = (_, after) => after !== 'a8'
  expect(takePairs(new Set(['a1']), new Set(['a8', 'a9']), letter, accepts)).toEqual([['a1', 'a9']])
})
