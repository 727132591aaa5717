import { groupBy } from './collections.ts'

export interface Pairing<T> {
  pairs: [before: T, after: T][]
  removed: T[]
  added: T[]
}

type KeyOf<T> = (item: T) => string | undefined

/** Takes out of both sets the items that share a key, in their order. An empty key never pairs. */
export function takePairs<T>(
  removed: Set<T>,
  added: Set<T>,
  keyOf: KeyOf<T>,
  accepts = (_before: T, _after: T) => true,
): [before: T, after: T][] {
  if (removed.size === 0 || added.size === 0) return []
  const waiting = groupBy([...removed].reverse(), keyOf)
  const pairs: [T, T][] = []
  for (const after of added) {
    const key = keyOf(after)
    const alike = key ? waiting.get(key) : undefined
    const before = alike?.at(-1)
    if (before === undefined || !accepts(before, after)) continue
    alike?.pop()
    removed.delete(before)
    added.delete(after)
    pairs.push([before, after])
  }
  return pairs
}

/** Pairs items that share the first key, then what is left by the next. */
export function pairUp<T>(
  before: readonly T[],
  after: readonly T[],
  keys: readonly KeyOf<T>[],
): Pairing<T> {
  const [removed, added] = [new Set(before), new Set(after)]
  const pairs = keys.flatMap((keyOf) => takePairs(removed, added, keyOf))
  return { pairs, removed: [...removed], added: [...added] }
}
