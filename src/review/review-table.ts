// Judges the devices of one table, each against its earlier self.

import { pairUp } from '../base/pairing.ts'
import { problem } from '../base/problems.ts'
import { code } from '../base/quote.ts'
import { mayDiffer } from '../files/snapshot.ts'
import type { Draft } from '../table/draft.ts'
import type { Sighting } from '../table/links/link.ts'
import type { Board } from '../table/paths.ts'
import { nameOf, readDevice, type Table } from '../table/read-device.ts'
import { acrossBoards } from './across-boards.ts'
import type { Predecessor } from './compare/compare.ts'
import { judge } from './judge.ts'
import type { Policy } from './policy.ts'
import type { DeviceReview } from './result.ts'
import type { Side } from './side.ts'
import {
  filesOf,
  hasChangedFiles,
  type ListedSubject,
  linkedFilesOf,
  subjectOf,
  subjectsOf,
} from './subjects.ts'

/** What the tables of one review share. */
export interface Run {
  head: Side
  base: Side | undefined
  policy: Policy
  isTable(path: string): boolean
  /** Devices whose files are as they were are left out. */
  skipsUnaffected: boolean
  isWithoutBuild: boolean
  /** Filled in as tables are read. */
  sightings: Record<'before' | 'after', (readonly Sighting[])[]>
  /** Filled in with the tables that need a build that this run lacks. */
  unchecked: Set<string>
}

async function read(subject: ListedSubject, side: Side): Promise<Table> {
  return readDevice(subject, await side.files(filesOf(subject)))
}

async function predecessorOf(old: ListedSubject, base: Side, run: Run) {
  const moved = await subjectOf(run.head, old.draft, old.board)
  const [oldFiles, newFiles] = await Promise.all([
    base.files(filesOf(old)),
    run.head.files(filesOf(moved)),
  ])
  const own = readDevice(old, oldFiles)
  run.sightings.before.push(own.sightings)
  // A sheet of rows is part of the table, not of the firmware.
  const rows = [...oldFiles].filter(([path]) => path === old.draft.references.rowsFile)
  const withNewFirmware = () =>
    old.linked.size > 0 ? readDevice(old, new Map([...newFiles, ...rows])).device : own.device
  // Build outputs and submodules are not in the base, but its assumptions can still be compared.
  const usable = [...oldFiles].filter(([, content]) => 'bytes' in content)
  const before =
    own.device ?? readDevice(old, new Map([...newFiles, ...usable])).device ?? withNewFirmware()
  const isGone = (path: string) => 'isMissing' in (newFiles.get(path) ?? {})
  const hasOwnPowers = own.device !== undefined
  return before && ({ before, withNewFirmware, isGone, hasOwnPowers } satisfies Predecessor)
}

function historyRemarks(predecessor: Predecessor | undefined, table: Table, isNewBoard: boolean) {
  const { device, file } = table
  if (!device) return []
  if (!predecessor) {
    const message = 'The earlier version of this table is invalid, so nothing was compared with it.'
    return isNewBoard ? [] : [problem('warning', message, device)]
  }
  const unread =
    'A link could not be read in the earlier version, so powers were not compared with it.'
  const renamed = `Taken to be ${code(predecessor.before.file)} renamed, and compared with it.`
  return [
    predecessor.hasOwnPowers || isNewBoard ? [] : problem('warning', unread, device),
    predecessor.before.file === file ? [] : problem('notice', renamed, device),
  ].flat()
}

/** What git never had on either side is a build's output, or lies in a submodule or in LFS. */
async function needsBuild({ lackedFiles }: Table, { base, isWithoutBuild }: Run) {
  if (!isWithoutBuild || !base || lackedFiles.length === 0) return false
  return [...(await base.files(lackedFiles)).values()].every((content) => 'fault' in content)
}

async function reviewSubject(
  subject: ListedSubject,
  old: ListedSubject | undefined,
  isNew: boolean,
  run: Run,
): Promise<DeviceReview[]> {
  const { head, base, policy } = run
  const [table, predecessor] = await Promise.all([
    read(subject, head),
    base && old && predecessorOf(old, base, run),
  ])
  run.sightings.after.push(table.sightings)
  if (await needsBuild(table, run)) {
    run.unchecked.add(table.file)
    return []
  }
  // A new board has no earlier powers, but the assumptions that it meets have a past.
  const past = predecessor && isNew ? { ...predecessor, hasOwnPowers: false } : predecessor
  const review = judge(table, policy, past)
  if (old) review.problems.push(...historyRemarks(past, table, isNew))
  return [isNew ? { ...review, history: 'new' } : review]
}

/** A device that is no longer checked, which is a relaxed assumption. */
export function removal(old: Draft, policy: Policy, board?: string): DeviceReview {
  const { file } = old
  const message = board
    ? `${code(board)} still exists, but is no longer a board of ${code(file)}.`
    : `Table ${code(file)} removed, or renamed to a file that is not checked.`
  return {
    file,
    name: nameOf(old),
    board,
    status: policy.relaxed === 'fail' ? 'fail' : 'pass',
    problems: [],
    relaxed: [{ message, file, line: 1 }],
    history: 'removed',
  }
}

/** A board that was deleted needs no check, and its links account for the settings that went. */
async function reviewLeaver(old: ListedSubject, base: Side, run: Run): Promise<DeviceReview[]> {
  const { draft, board } = old
  const isDeleted = async ({ path, isFolder }: Board) =>
    isFolder ? (await run.head.list(path)).length === 0 : run.head.lacks(path)
  if (board && (await isDeleted(board))) {
    run.sightings.before.push((await read(old, base)).sightings)
    return []
  }
  if (board) return [removal(draft, run.policy, board.path)]
  const message = `${code(draft.file)} became a family, and no board reads the files that it did.`
  return [{ ...removal(draft, run.policy), relaxed: [{ message, file: draft.file, line: 1 }] }]
}

async function reviewAgainst(
  subjects: readonly ListedSubject[],
  oldDraft: Draft,
  isEdited: boolean,
  base: Side,
  run: Run,
): Promise<DeviceReview[][]> {
  const olds = await subjectsOf(base, oldDraft, run.isTable)
  // Nothing tells which devices such a table stands for, or which files affect them.
  const isOpaque = ({ draft }: ListedSubject) =>
    draft.kind === 'broken' && (isEdited || draft.mayHaveReferences)
  if (olds.some(isOpaque) || subjects.some(isOpaque)) {
    return Promise.all(subjects.map((it) => reviewSubject(it, olds.find(isOpaque), false, run)))
  }
  const { pairs, added, removed } = pairUp(olds, subjects, [
    ({ board }) => (board ? `board ${board.path}` : 'device'),
    // A table of one device that becomes a family, or the reverse.
    (subject) => linkedFilesOf(subject)[0],
  ])
  const isWanted = async (pair: [ListedSubject, ListedSubject]) =>
    isEdited || !run.skipsUnaffected || hasChangedFiles(pair, base, run.head)
  const underOldTable = (board: ListedSubject['board']) =>
    isEdited && olds[0]?.board && board ? subjectOf(run.head, oldDraft, board) : undefined
  return Promise.all([
    ...pairs.map(async (pair) =>
      (await isWanted(pair)) ? reviewSubject(pair[1], pair[0], false, run) : [],
    ),
    ...added.map(async (it) => reviewSubject(it, await underOldTable(it.board), true, run)),
    ...removed.map((old) => reviewLeaver(old, base, run)),
  ])
}

/** `earlier` reads the table as the base had it, and is undefined for a new one. */
export async function reviewTable(
  draft: Draft,
  earlier: (() => Promise<Draft>) | undefined,
  run: Run,
): Promise<DeviceReview[]> {
  const { head, base } = run
  const subjects = await subjectsOf(head, draft, run.isTable)
  if (!base || !earlier) {
    const reviews = subjects.map((it) => reviewSubject(it, undefined, base !== undefined, run))
    return acrossBoards((await Promise.all(reviews)).flat(), subjects.length)
  }
  const isEdited = await mayDiffer(head.snapshot, base.snapshot, draft.file)
  const files = isEdited ? subjects.flatMap(filesOf) : []
  // The old table most likely links to the same files; asking now saves a round trip.
  const [oldDraft] = await Promise.all([
    isEdited ? earlier() : draft,
    head.files(files),
    base.files(files),
  ])
  const reviews = await reviewAgainst(subjects, oldDraft, isEdited, base, run)
  return acrossBoards(reviews.flat(), subjects.length)
}
