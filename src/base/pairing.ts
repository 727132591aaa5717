import { groupBy } from './collections.ts'

export interface Pairing<T> {
  pairs: [before: T, after: T][]
  removed: T[]
  added: T[]
}

/** Pairs items that share the first key, then what is left by the next. An empty key never pairs. */
export function pairUp<T>(
  before: readonly T[],
  after: readonly T[],
  keys: readonly ((item: T) => string | undefined)[],
): Pairing<T> {
  const pairs: [T, T][] = []
  const removed = new Set(before)
  const added = new Set(after)
  for (const keyOf of keys) {
    if (removed.size === 0 || added.size === 0) break
    const waiting = groupBy([...removed].reverse(), keyOf)
    for (const item of added) {
      const key = keyOf(item)
      const match = key ? waiting.get(key)?.pop() : undefined
      if (match === undefined) continue
      pairs.push([match, item])
      removed.delete(match)
      added.delete(item)
    }
  }
  return { pairs, removed: [...removed], added: [...added] }
}
