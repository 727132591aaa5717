import { requireSourceSize } from './decode.ts'
import { readFullYaml, type Tagged } from './full-yaml.ts'
import { readPlainYaml } from './plain-yaml.ts'
import type { Node } from './tree.ts'

export function parseYaml(text: string): Node {
  requireSourceSize(text, 'Move the rows to a CSV file.')
  return readPlainYaml(text) ?? readFullYaml(text, 'refuse').root
}

/** For another program's file, whose tags matter only where a value is taken. */
export function parseTaggedYaml(text: string): Tagged {
  requireSourceSize(text)
  return readFullYaml(text, 'keep')
}
