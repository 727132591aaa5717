/** Matches a whole name, `*` standing for any run of characters. Linear, unlike a RegExp. */
export function wildcard(pattern: string): (name: string) => boolean {
  const [first = '', ...middle] = pattern.split('*')
  const last = middle.pop()
  if (last === undefined) return (name) => name === first
  return (name) => {
    if (!name.startsWith(first)) return false
    let position = first.length
    for (const part of middle) {
      const found = name.indexOf(part, position)
      if (found < 0) return false
      position = found + part.length
    }
    return name.length - last.length >= position && name.endsWith(last)
  }
}
