// The link that a user can paste into a table to follow a setting.

import { isFormatId } from '../../firmware/formats/index.ts'
import { tryLink } from '../../firmware/read.ts'
import type { SettingChange } from '../../firmware/scan/changes.ts'
import { namesLevel } from '../../firmware/vocabulary/meaning.ts'
import { PLACEHOLDER } from '../../quantity/parse.ts'
import { flowYaml } from '../../syntax/write-yaml.ts'

/** A gain or an offset that is linked as a row's power would understate it. */
const POWER_ROLES: readonly SettingChange['role'][] = ['power', 'maximum', 'level']

/** Offered only if it does read the changed line. */
export function linkOffer(change: SettingChange, bytes: Uint8Array): string | undefined {
  const { file, role, link, before, after } = change
  if (!link || !after || !isFormatId(link.format) || !POWER_ROLES.includes(role)) return undefined
  const { format } = link
  const isLevel = (text: string) => /^\w+$/.test(text) && namesLevel(text)
  const names = new Set([before?.text ?? '', after.text].filter(isLevel))
  const read = (known: ReadonlySet<string>) =>
    tryLink({ ...link, format }, { path: file, bytes }, known)?.some(({ line }) =>
      after.changedLines.includes(line),
    )
  const start = { from: `/${file}`, format, select: link.select, where: link.where }
  if (names.has(after.text) && read(names)) {
    const map = Object.fromEntries([...names].map((name) => [name, PLACEHOLDER]))
    return flowYaml({ ...start, map })
  }
  const unit = link.unit ?? (link.select ? PLACEHOLDER : undefined)
  return read(new Set()) ? flowYaml({ ...start, unit }) : undefined
}
