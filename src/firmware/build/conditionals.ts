// The conditionals of Make, CMake and shell, told apart by their keywords alone.

import { Branches } from '../branches.ts'
import type { LogicalLine } from '../c/tokens.ts'

const OPENS = /^\s*(?:ifn?eq|ifn?def|if|case)(?:\s*\(|\s+[^\s=:])/i
const CONTINUES = /^\s*(?:elif\b|else\s*if)/i
const IS_ELSE = /^\s*else\b/i
const CLOSES = /^\s*(?:endif|fi|esac)\b(?!\s*[=:])/i
const CLOSES_ITSELF = /(?:;\s*(?:fi|esac)|\sendif)\b/i
const HAS_OWN_CONDITION = /&&|\|\||\$\(if\s|\$<|;\s*then\b/
const IF_UNSET = /^\s*(?:ifndef\s+|if\s*\(\s*NOT\s+DEFINED\s+)(\w+)[\s)]*$/i

export function scriptBranches(lines: readonly LogicalLine[]): Branches {
  const branches = new Branches()
  for (const { text, line } of lines) {
    if (OPENS.test(text) && !CLOSES_ITSELF.test(text)) {
      branches.open(text, line, { fallbackFor: IF_UNSET.exec(text)?.[1] })
    } else if (CONTINUES.test(text)) branches.alternative(text, line)
    else if (IS_ELSE.test(text)) {
      branches.alternative(branches.current?.condition ?? text, line, { isLastResort: true })
    } else if (CLOSES.test(text)) branches.close(line)
    else if (OPENS.test(text) || HAS_OWN_CONDITION.test(text)) {
      branches.open(text, line)
      branches.close(line + text.split('\n').length)
    }
  }
  return branches
}
