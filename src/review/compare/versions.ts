import type { Pairing } from '../../base/pairing.ts'
import type { Device, Row } from '../../table/device.ts'

/** One table on both sides of a change. */
export interface Versions {
  before: Device
  after: Device
  rows: Pairing<Row>
  /** The old table with its links followed into the new files, where that is valid. */
  withNewFirmware(): Device | undefined
  /** Whether a file that the old table used no longer exists. */
  isGone(path: string): boolean
}
