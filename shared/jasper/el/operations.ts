// What a compiled expression calls: generated code knows this module as `_el`. An operator answers for small whole
// numbers itself, since nearly all are, and leaves any other operands to the language's full rules.
import * as comparison from './comparison.js';
import { Double } from './Double.js';
import * as arithmetic from './ELArithmetic.js';
import type { ELContext } from './ELContext.js';
import { ELException, PropertyNotFoundException } from './ELException.js';
import { ELClass, getValue, invoke, setValue, toArgument } from './ELResolver.js';
import { coerceToString } from './ELSupport.js';
import { JAVA_LANG } from './javaLang.js';
import { LambdaExpression } from './LambdaExpression.js';

export { isEmpty } from './comparison.js';
export { divide, negate } from './ELArithmetic.js';
export { coerceToBoolean as isTrue, coerceToString as text, coerceToType as coerce } from './ELSupport.js';
export { own } from './ownership.js';

/** Two of these can be added or multiplied with no digit lost. */
function isSmall(value: unknown): value is number {
  return typeof value === 'number' && (value << 6) >> 6 === value;
}

// "| 0" and "|| 0" turn JavaScript's -0 into 0, which is the only zero that a long has.

export function add(left: unknown, right: unknown): unknown {
  return isSmall(left) && isSmall(right) ? (left + right) | 0 : arithmetic.add(left, right);
}

export function subtract(left: unknown, right: unknown): unknown {
  return isSmall(left) && isSmall(right) ? (left - right) | 0 : arithmetic.subtract(left, right);
}

export function multiply(left: unknown, right: unknown): unknown {
  return isSmall(left) && isSmall(right) ? left * right || 0 : arithmetic.multiply(left, right);
}

export function mod(left: unknown, right: unknown): unknown {
  return isSmall(left) && isSmall(right) && right !== 0 ? (left % right) | 0 : arithmetic.mod(left, right);
}

export function equals(left: unknown, right: unknown): boolean {
  return isSmall(left) && isSmall(right) ? left === right : comparison.equals(left, right);
}

export function compare(left: unknown, right: unknown): number {
  return isSmall(left) && isSmall(right) ? left - right : comparison.compare(left, right);
}

export function concat(left: unknown, right: unknown): string {
  return coerceToString(left) + coerceToString(right);
}

export const double = Double.of;

export function set(items: unknown[]): Set<unknown> {
  return new Set(items);
}

export function map(entries: [unknown, unknown][]): Map<unknown, unknown> {
  return new Map(entries);
}

/** A `pageContext`. */
interface Page {
  getELContext(): ELContext;
}

export function variable(page: Page, name: string): unknown {
  const context = page.getELContext();
  const value = context.getVariable(name);
  if (value !== undefined || !context.isErrorOnNotFound) return value ?? null;
  throw new PropertyNotFoundException(`no scope has an attribute "${name}"`);
}

/** For a name that the page knows as a class. A variable of the same name comes first. */
export function variableOrClass(page: Page, name: string): unknown {
  const context = page.getELContext();
  const value = context.getVariable(name);
  if (value !== undefined) return value;
  const imported = context.resolveClass(name);
  return new ELClass(name, imported ?? JAVA_LANG.get(name)!, imported === undefined);
}

export function assign(page: Page, name: string, value: unknown): unknown {
  page.getELContext().setVariable(name, value);
  return value;
}

/** The value comes first, since it is evaluated first. */
export function store(value: unknown, base: unknown, property: unknown): unknown {
  setValue(base, property, value);
  return value;
}

class Base {
  constructor(private readonly value: unknown) {}

  get(property: unknown): unknown {
    return property === null ? null : getValue(this.value, property);
  }

  invoke(method: string, ...values: unknown[]): unknown {
    return invoke(this.value, method, values);
  }
}

/** Written `on(base)?.get(key)`, so that nothing to the right of a null is evaluated. */
export function on(base: unknown): Base | null {
  return base === null ? null : new Base(base);
}

export function lambda(body: (...values: unknown[]) => unknown): LambdaExpression {
  return new LambdaExpression(body.length, (values) => body(...values.map((value) => value ?? null)));
}

/** `target` in `target(…)`: a lambda, or a class to make an object of. */
export function callable(target: unknown, name: string | null): (...values: unknown[]) => unknown {
  if (target instanceof LambdaExpression) return (...values) => target.invoke(...values) ?? null;
  const Class = target instanceof ELClass ? target.members : null;
  if (typeof Class !== 'function')
    throw new ELException(`${name === null ? 'this' : `"${name}"`} is not a lambda`);
  return (...values) =>
    Reflect.construct(
      Class,
      values.map((value) => toArgument(value)),
    );
}

export function refuseParameter(name: string): never {
  throw new ELException(`"${name}" is a lambda's parameter, and cannot be given a value`);
}
