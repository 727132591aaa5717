import { DIPOLE_GAIN_DBI } from '../exposure/far-field.ts'
import { fromDb, toDb } from '../exposure/numbers.ts'

export interface Unit {
  name: string
  toBase(amount: number): number
}

/** Its base is dBm. */
export interface PowerUnit extends Unit {
  fromDbm(dbm: number): number
  isLinear: boolean
}

export interface Dimension<U extends Unit = Unit> {
  /** By spelling in lower case, without spaces or full stops. */
  units: ReadonlyMap<string, U>
  /** The unit names to offer. */
  usual: readonly string[]
  /** A smaller amount gives the higher exposure. */
  isLessStricter?: true
  example: string
  isPossible(base: number): boolean
  /** Completes "It must be …". */
  possible: string
}

function spellings<U extends Unit>(...entries: [U, ...string[]][]): Map<string, U> {
  return new Map(
    entries.flatMap(([unit, ...others]) =>
      [unit.name.toLowerCase(), ...others].map((spelling) => [spelling, unit] as const),
    ),
  )
}

/** Trims the float noise of scaling, so that 0.2 m, 200 mm and 20 cm are one number. */
const times = (name: string, factor: number): Unit => ({
  name,
  toBase: (amount) => (factor === 1 ? amount : Number((amount * factor).toPrecision(15))),
})

export const decibelUnit = (name: string, offsetDb: number): PowerUnit => ({
  name,
  isLinear: false,
  toBase: (amount) => amount + offsetDb,
  fromDbm: (dbm) => dbm - offsetDb,
})

const wattUnit = (name: string, milliwatts: number): PowerUnit => ({
  name,
  isLinear: true,
  toBase: (amount) => toDb(amount * milliwatts),
  fromDbm: (dbm) => fromDb(dbm) / milliwatts,
})

export const DBM = decibelUnit('dBm', 0)

/** Far beyond any radio, and small enough that no later product overflows. */
const MAX_DB = 300

export const POWER: Dimension<PowerUnit> = {
  units: spellings(
    [DBM, 'dbmw'],
    [decibelUnit('dBW', 30)],
    [wattUnit('uW', 1e-3)],
    [wattUnit('mW', 1), 'milliwatt', 'milliwatts'],
    [wattUnit('W', 1e3), 'watt', 'watts'],
    [wattUnit('kW', 1e6)],
  ),
  usual: ['dBm', 'mW', 'W'],
  example: '20 dBm',
  isPossible: (dbm) => Math.abs(dbm) <= MAX_DB,
  possible: `above 0 mW and at most ${MAX_DB} dBm`,
}

export const GAIN: Dimension = {
  units: spellings<Unit>(
    [decibelUnit('dBi', 0), 'dbic'],
    [decibelUnit('dBd', DIPOLE_GAIN_DBI)],
    [{ name: 'numeric', toBase: toDb }, 'numerical', 'linear', 'ratio', 'mweq'],
  ),
  usual: ['dBi', 'dBd', 'numeric'],
  example: '2 dBi',
  isPossible: (dbi) => Math.abs(dbi) <= 100,
  possible: 'between -100 and 100 dBi',
}

const DECIBELS: Dimension<PowerUnit> = {
  units: spellings([decibelUnit('dB', 0)]),
  usual: ['dB'],
  example: '1.5 dB',
  isPossible: (db) => db >= 0 && db <= MAX_DB,
  possible: `from 0 to ${MAX_DB} dB, without a minus sign: the key says whether it adds or subtracts`,
}

export const FIELD_STRENGTH: Dimension = {
  units: spellings<Unit>(
    [times('dBuV/m', 1)],
    [{ name: 'V/m', toBase: (voltsPerMetre) => 2 * toDb(voltsPerMetre * 1e6) }],
  ),
  usual: ['dBuV/m'],
  example: '96.72 dBuV/m @ 3 m',
  isPossible: (dbuvM) => Math.abs(dbuvM) <= MAX_DB,
  possible: `above 0 V/m and at most ${MAX_DB} dBuV/m`,
}

const metres = (prefix: string) => ['meter', 'meters', 'metre', 'metres'].map((it) => prefix + it)

export const DISTANCE: Dimension = {
  units: spellings(
    [times('mm', 0.1), ...metres('milli')],
    [times('cm', 1), ...metres('centi')],
    [times('m', 100), ...metres('')],
    [times('in', 2.54), 'inch', 'inches'],
    [times('ft', 30.48), 'feet'],
  ),
  usual: ['cm', 'mm', 'm'],
  isLessStricter: true,
  example: '20 cm',
  isPossible: (cm) => cm === 0 || (cm >= 0.001 && cm <= 1e7),
  possible: '0, or from 0.01 mm to 100 km',
}

export const MEASURING_DISTANCE: Dimension = {
  ...DISTANCE,
  example: '3 m',
  isPossible: (cm) => cm > 0 && DISTANCE.isPossible(cm),
  possible: 'from 0.01 mm to 100 km',
}

export const SAR: Dimension = {
  units: spellings([times('W/kg', 1), 'mw/g']),
  usual: ['W/kg'],
  example: '0.8 W/kg',
  isPossible: (wKg) => wKg > 0 && wKg <= 1000,
  possible: 'above 0 and at most 1000 W/kg',
}

export const FREQUENCY: Dimension = {
  units: spellings(
    [times('Hz', 1e-6)],
    [times('kHz', 1e-3)],
    [times('MHz', 1)],
    [times('GHz', 1e3)],
  ),
  usual: ['MHz', 'GHz'],
  example: '902-928 MHz',
  isPossible: (mhz) => mhz >= 1e-6 && mhz <= 1e9,
  possible: 'from 1 Hz to 1000 THz',
}

const PERCENT = spellings([times('%', 0.01), 'percent', 'pct'])

const DUTY: Dimension = {
  units: PERCENT,
  usual: ['%'],
  example: '12.5 %',
  isPossible: (share) => share >= 1e-12 && share <= 1,
  possible: 'above 0 % and at most 100 %',
}

const FRACTION: Dimension = {
  units: PERCENT,
  usual: ['%'],
  example: '12 %',
  isPossible: (share) => share >= 0 && share <= 1e6,
  possible: 'a share of the limit, from 0 % up',
}

export function findUnit<U extends Unit>(dimension: Dimension<U>, text: string): U | undefined {
  return dimension.units.get(text.toLowerCase().replace(/[\s.()]/g, ''))
}

/** The keys that hold a quantity. */
export const DIMENSIONS = {
  frequency: FREQUENCY,
  power: POWER,
  eirp: POWER,
  erp: POWER,
  field: FIELD_STRENGTH,
  fraction: FRACTION,
  gain: GAIN,
  tolerance: DECIBELS,
  amplifier: DECIBELS,
  loss: DECIBELS,
  duty: DUTY,
  distance: DISTANCE,
  measured: POWER,
  certified: POWER,
  default: POWER,
}
export type QuantityKey = keyof typeof DIMENSIONS

export const isQuantityKey = (key: string): key is QuantityKey => Object.hasOwn(DIMENSIONS, key)
