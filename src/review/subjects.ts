// The devices that a table stands for in one snapshot, and the files that each needs.
import { FileError } from '../base/errors.ts'
import { isGlob } from '../base/globs.ts'
import { Problems } from '../base/problems.ts'
import { code } from '../base/quote.ts'
import { MISSING } from '../files/content.ts'
import { mayDiffer } from '../files/snapshot.ts'
import { brokenDraft, type Draft, type Subject } from '../table/draft.ts'
import { boardsOf, type Family, familyOf } from '../table/family.ts'
import { checkOverrides } from '../table/overrides.ts'
import { type Board, isRooted, linkFolder, patternOf, resolvePath } from '../table/paths.ts'
import type { Side } from './side.ts'

export interface ListedSubject extends Subject {
  /** The paths that each entry of a `from` leads to, whether or not they exist. */
  linked: Map<string, string[]>
}

export const linkedFilesOf = ({ linked }: ListedSubject): string[] => [...linked.values()].flat()

export function filesOf(subject: ListedSubject): string[] {
  const { rowsFile, pinned } = subject.draft.references
  return [...new Set([rowsFile ?? [], pinned, linkedFilesOf(subject)].flat())]
}

async function pathsOf(side: Side, folder: string, written: string): Promise<string[]> {
  const path = resolvePath(folder, written)
  if (path === null) return []
  const pattern = isGlob(written) && patternOf(folder, written)
  // A file may have brackets in its name.
  if (!pattern || 'bytes' in (await side.content(path))) return [path]
  const matches = (await side.list(pattern.folder)).filter(pattern.matches).sort()
  // Where files cannot be seen, as in a submodule, reading the path says why.
  return matches.length > 0 || (await side.lacks(path)) ? matches : [path]
}

export async function subjectOf(side: Side, draft: Draft, board?: Board): Promise<ListedSubject> {
  const folder = linkFolder(draft.file, board)
  const linked = new Map(board && !board.isFolder ? [['', [board.path]]] : [])
  for (const written of draft.references.linked.keys()) {
    linked.set(written, await pathsOf(side, folder, written))
  }
  return { draft, board, linked }
}

/** A symlink or a submodule may be a board's folder, though no file is listed inside it. */
async function listBoards(side: Side, { rules }: Family): Promise<string[]> {
  const { snapshot } = side
  const included = rules.filter((rule) => rule.includes)
  const files = (await Promise.all(included.map((rule) => side.list(rule.folder)))).flat()
  const folders = [...(await snapshot.listSubmodules())]
  for (const path of files.filter((it) => included.some((rule) => rule.matches(it)))) {
    const isLinked = (await snapshot.entry(path))?.kind === 'symlink'
    if (isLinked && 'fault' in (await side.content(path))) folders.push(path)
  }
  return [...new Set([...files, ...folders.map((path) => `${path}/`)])]
}

async function someExists(side: Side, paths: readonly string[]): Promise<boolean> {
  for (const path of paths) if (!(await side.lacks(path))) return true
  return false
}

/** One subject for a table of one device, or for a family that cannot be formed. */
export async function subjectsOf(
  side: Side,
  draft: Draft,
  isTable: (path: string) => boolean,
): Promise<ListedSubject[]> {
  const { file, references } = draft
  const problems = new Problems()
  const family = problems.attempt({ file, line: 1 }, () => familyOf(draft))
  if (!family && problems.errorCount === 0) return [await subjectOf(side, draft)]

  const listed = family ? await listBoards(side, family) : []
  const boards = problems.attempt({ file, line: 1 }, () => {
    return family && boardsOf(family, draft, listed, isTable)
  })
  if (boards && draft.kind === 'document') checkOverrides(draft.root, file, boards, problems)
  const subjects = await Promise.all(boards?.map((board) => subjectOf(side, draft, board)) ?? [])
  for (const [written, line] of boards ? references.linked : []) {
    const paths = subjects.flatMap(({ linked }) => linked.get(written) ?? [])
    if (isRooted(written) || (await someExists(side, paths))) continue
    problems.attempt({ file, line }, () => {
      throw new FileError(`In every board, ${code(written)} ${MISSING.fault}`, paths[0] ?? written)
    })
  }
  return problems.errorCount === 0 ? subjects : [await subjectOf(side, brokenDraft(file, problems))]
}

/** Whether anything but the table itself may differ for a subject. */
export async function hasChangedFiles(
  [before, after]: readonly [ListedSubject, ListedSubject],
  base: Side,
  head: Side,
): Promise<boolean> {
  const differs = async (path: string) => {
    const isNeverThere = after.board && (await head.lacks(path)) && (await base.lacks(path))
    return !isNeverThere && mayDiffer(head.snapshot, base.snapshot, path)
  }
  const hasDeadGlob = !after.board && [...after.linked.values()].some((it) => it.length === 0)
  const paths = new Set([...filesOf(before), ...filesOf(after)])
  return hasDeadGlob || (await Promise.all([...paths].map(differs))).includes(true)
}
