import { BAND_EDGES_MHZ } from './band-edges.ts'
import type { FrequencyRange } from './curve.ts'

const SYNONYMS: [RegExp, string][] = [
  [/^wlan/, 'wifi'],
  [/^(umts|hspa)/, 'wcdma'],
  [/^(ble|bt|bluetoothle)(?![a-z])/, 'bluetooth'],
  [/^(zigbee|thread|ieee802\.15\.4\/)/, '802.15.4/'],
  [/^(5gnr|5g|nr)?n(?=\d)|^(5g)?nr(?=\d)/, 'nrn'],
  [/^lteb(?=\d)/, 'lte'],
  [/^unii/, 'wifiunii'],
  [/^bluetooth$/, 'bluetooth2.4ghz'],
  [/^nfc$/, 'nfc13.56'],
]

/** Spacing, case, hyphens and the words "band" and "MHz" do not tell one band from another. */
function keyOf(name: string): string {
  const bare = name
    .toLowerCase()
    .replaceAll(',', '.')
    .replace(/(?<=\d)[\s_\u2010-\u2015-]+(?=\d)/g, '/')
    .replace(/[\s_\u2010-\u2015-]|band|mhz$/g, '')
  return SYNONYMS.reduce((key, [pattern, usual]) => key.replace(pattern, usual), bare)
}

const BANDS = Object.entries(BAND_EDGES_MHZ).flatMap(([technology, bands]) =>
  Object.entries(bands).map(([band, [lowMhz, highMhz]]) => ({
    name: `${technology} ${band}`,
    range: { lowMhz, highMhz },
  })),
)
const RANGE_BY_KEY = new Map(BANDS.map(({ name, range }) => [keyOf(name), range]))

export const BAND_NAMES: readonly string[] = BANDS.map((band) => band.name)

export function findBand(name: string): FrequencyRange | undefined {
  return RANGE_BY_KEY.get(keyOf(name))
}
