import { expect, test } from 'vitest'
import { largestPassing } from '../../src/exposure/search.ts'

test.each([
  ['right', 4],
  ['too low', 3.99],
  ['too high', 4.01],
  ['zero', 0],
  ['endless', Infinity],
  ['no number', Number.NaN],
])('with a guess that is %s, the answer is the bound and never above it', (_, guess) => {
  const factor = largestPassing((it) => it <= 4, guess)
  expect(factor).toBeCloseTo(4, 10)
  expect(factor).toBeLessThanOrEqual(4)
})

test('a right guess is confirmed by two trials, and given back exactly', () => {
  const trials = []
  expect(largestPassing((it) => trials.push(it) && it <= 0.3, 0.3)).toBe(0.3)
  expect(trials).toHaveLength(2)
})

test('it gives 0 if nothing passes, and Infinity if everything does', () => {
  expect([largestPassing(() => false, 1), largestPassing(() => true, 1)]).toEqual([0, Infinity])
})
