import { dateToString } from '../text/SimpleDateFormat.js';
import { asList, asMap, isPlainObject, MapEntry } from './collections.js';
import { Double, formatDouble, isDouble, isNumber, wholeNumber } from './Double.js';
import { ELException } from './ELException.js';

const DECIMAL = /^[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|Infinity|NaN)$/i;

/** The kind of a value, for messages. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (value == null) return 'null';
  if (typeof value !== 'object') return `a ${typeof value}`;
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name || 'an object';
}

export function refusePromise(value: unknown): void {
  if (!(value instanceof Promise)) return;
  throw new ELException('an expression cannot wait for a promise. Await it in a servlet or a scriptlet.');
}

export function coerceToString(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value == null) return '';
  if (typeof value === 'number') return isDouble(value) ? formatDouble(value) : `${value}`;
  // String() would give a function's source.
  if (typeof value === 'function') return `class ${value.name}`;
  if (typeof value !== 'object') return String(value);
  refusePromise(value);
  if (value instanceof Date && value.toString === Date.prototype.toString) return dateToString(value);
  if (value instanceof MapEntry) return `${show(value.key)}=${show(value.value)}`;
  const items = asList(value);
  if (items !== null) return `[${items.map(show).join(', ')}]`;
  const printsItself = isPlainObject(value) && Object.hasOwn(value, 'toString');
  if (printsItself && typeof value.toString === 'function') return value.toString();
  const map = asMap(value);
  return map === null ? String(value) : `{${map.entries().map(show).join(', ')}}`;
}

/** As `coerceToString`, but null is "null" and not "", as it is inside a printed list. */
export function show(value: unknown): string {
  return value == null ? 'null' : coerceToString(value);
}

export function coerceToBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (value == null) return false;
  if (typeof value === 'string') return value.toLowerCase() === 'true';
  refusePromise(value);
  throw new ELException(`${describe(value)} is neither true nor false. Compare it, or test it with "empty".`);
}

export function coerceToDouble(value: unknown): number {
  if (isNumber(value)) return Number(value);
  if (value == null || value === '') return 0;
  if (typeof value === 'string' && DECIMAL.test(value.trim())) return Number(value);
  throw new ELException(`${describe(value)} is not a number`);
}

export function coerceToLong(value: unknown): number | bigint {
  if (typeof value === 'bigint') return value;
  if (typeof value !== 'string' || value === '') {
    const whole = Math.trunc(coerceToDouble(value)) || 0;
    return Number.isSafeInteger(whole) ? whole : clampToLong(whole);
  }
  if (/^[+-]?\d{1,19}$/.test(value))
    return value.length < 16 ? Number(value) || 0 : wholeNumber(BigInt(value));
  throw new ELException(`${describe(value)} is not a whole number`);
}

function clampToLong(whole: number): bigint {
  if (Math.abs(whole) < 2 ** 63) return BigInt(whole);
  return whole > 0 ? 2n ** 63n - 1n : -(2n ** 63n);
}

export function coerceToInt(value: unknown): number {
  return Number(coerceToLong(value));
}

type Coercion = (value: unknown) => unknown;

const toBoxedDouble: Coercion = (value) => Double.of(coerceToDouble(value));

/** By a type's name in Java, as in a TLD, or in TypeScript. An `int` makes 0 of null, and an `Integer` keeps it. */
const COERCIONS = new Map<string | null, Coercion>();
for (const [names, coerce] of Object.entries({
  String: coerceToString,
  Boolean: coerceToBoolean,
  'Byte Short Int Integer Long': coerceToLong,
  'Float Double': toBoxedDouble,
  Number: coerceToDouble,
})) {
  for (const name of names.split(' ')) {
    const ofClass: Coercion = name === 'String' ? coerce : (value) => (value === null ? null : coerce(value));
    COERCIONS.set(name.toLowerCase(), coerce).set(name, ofClass).set(`java.lang.${name}`, ofClass);
  }
}

/** Any type that has no coercion takes the value as it is. */
export function coercionTo(type: string | null): Coercion {
  return COERCIONS.get(type) ?? ((value) => value);
}

export function coerceToType(value: unknown, type: string | null): unknown {
  return coercionTo(type)(value);
}

/** A Double as a plain number, which is what an app's own code expects. */
export function unbox(value: unknown): unknown {
  return value instanceof Double ? value.valueOf() : value;
}
