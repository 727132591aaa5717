// A build file as the `define` format and a link's `macros` see it.

import { groupBy } from '../../base/collections.ts'
import { once } from '../../base/memo.ts'
import { requireSourceSize } from '../../syntax/decode.ts'
import { parseDefine } from '../c/directives.ts'
import { logicalLines } from '../c/tokens.ts'
import type { Mention } from '../format.ts'
import { perFile } from '../source-file.ts'
import {
  flagsIn,
  isCmake,
  removalsIn,
  withCmakeFlags,
  withoutBuildComments,
} from './compiler-flags.ts'
import { scriptBranches } from './conditionals.ts'
import { Ini, type Scope } from './ini.ts'
import { assignmentsIn, cmakeAssignmentsIn } from './key-values.ts'
import { variablesOf } from './variables.ts'

export const buildFileOf = perFile(({ text, name }) => {
  requireSourceSize(text)
  const uncommented = withoutBuildComments(text, name)
  const lines = logicalLines(isCmake(name) ? withCmakeFlags(uncommented) : uncommented)
  const flags = lines.flatMap((logical) => parseDefine(logical) ?? flagsIn(logical))
  const ini = new Ini(uncommented)
  const isUnflag = ({ line }: Mention) => ini.optionAt(line)?.key === 'build_unflags'
  const variables = once(() => {
    const assignments = isCmake(name)
      ? cmakeAssignmentsIn(lines)
      : assignmentsIn(uncommented, lines)
    return variablesOf(uncommented, assignments, ini)
  })
  return {
    uncommented,
    flags,
    flagsByName: groupBy(flags, ({ key }) => key),
    isUnflag,
    removals: [...lines.flatMap(removalsIn), ...flags.filter(isUnflag)].sort(
      (a, b) => a.line - b.line,
    ),
    branches: scriptBranches(lines),
    ini,
    variablesIn: (scope: Scope | undefined) => variables()(scope),
  }
})
