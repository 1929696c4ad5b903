import type { WebappClassLoader } from '../../catalina/loader/WebappClassLoader.js';
import * as servletApi from '../../servlet/index.js';
import { LocatedError } from '../../util/LocatedError.js';
import { didYouMean } from '../../util/nearest.js';
import { toError } from '../../util/toError.js';
import { SkipPageException } from '../api/JspException.js';
import { IterationTag, type JspTag } from '../api/Tag.js';
import type { FunctionInfo, TagInfo } from '../api/TagInfo.js';
import type { Ast, ELFunction, FunctionMapper } from '../el/Ast.js';
import { findMethod } from '../el/BeanELResolver.js';
import { ELException } from '../el/ELException.js';
import { parseExpression } from '../el/ELParser.js';
import { toArgument } from '../el/ELResolver.js';
import { coercionTo, unbox } from '../el/ELSupport.js';
import * as operations from '../el/operations.js';
import * as pageApi from '../index.js';
import { HttpJspBase, implicitObjects } from '../runtime/HttpJspBase.js';
import {
  caught,
  restoreOut,
  setProperty,
  setVariable,
  standIns,
  withParameter,
} from '../runtime/JspRuntimeLibrary.js';
import { Loop } from '../runtime/Loop.js';
import { isSimpleTag, TagType } from '../runtime/TagCall.js';
import { TagFileBase } from '../runtime/TagFileBase.js';
import { propertyAsText } from '../tags/beanActions.js';
import { trimmed } from '../tags/builtIn.js';
import { escapeXml, tokensOf } from '../tags/functions.js';
import type { ELLinks } from './ELGenerator.js';
import type { CustomTag, ELExpression, Mark } from './Node.js';
import type { PageInfo } from './PageInfo.js';

/** Imports of these are ignored and not refused, since editors put them in every page, whether it uses them or not. */
const JAVA_PACKAGE = /^(java|javax|jakarta)\./;

/** As Jasper imports jakarta.servlet, .http and .jsp into every page. A page's own imports and names come first. */
export const IMPLICIT_IMPORTS = new Map<string, object>(
  Object.entries({ ...servletApi, ...pageApi }).filter(([name]) => /^[A-Z]+[a-z]/.test(name)),
);

/** The part of `_jspx` that is the same for every page. */
const RUNTIME = {
  ...{ HttpJspBase, TagFileBase, SkipPageException, Loop, implicitObjects, restoreOut, standIns, unbox },
  ...{ caught, escapeXml, propertyAsText, setProperty, setVariable, tokensOf, trimmed, withParameter },
  SKIP_PAGE: IterationTag.SKIP_PAGE,
  EVAL_BODY_AGAIN: IterationTag.EVAL_BODY_AGAIN,
};

/** Does a step, and gives any failure that has no place of its own the line that asked for it. */
async function at<T>(mark: Mark, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    if (cause instanceof LocatedError && cause.location) throw cause;
    const { problem = toError(cause).message, fix } = cause as Partial<LocatedError>;
    throw new LocatedError(mark, problem, fix, cause instanceof ELException ? undefined : { cause });
  }
}

/** Finds all that a page names, before it runs: its classes, its expressions' functions and its tags' handlers. */
export class PageLinks implements ELLinks {
  /** By simple name: those that the page imports, and those that every page does. */
  readonly classes = new Map(IMPLICIT_IMPORTS);
  /** What the generated code declares at its top, by name. */
  readonly constants: Record<string, unknown> = { _el: { ...operations } };
  readonly #constantNames = new Map<unknown, string>();
  readonly #trees = new Map<string, Ast>();
  readonly #functions = new Map<FunctionInfo, ELFunction>();

  /** `tagTypes` is shared with the page's tag files, and is complete only when all have been compiled. */
  constructor(
    private readonly page: PageInfo,
    private readonly loader: WebappClassLoader,
    private readonly tagTypes: Map<TagInfo, TagType>,
  ) {}

  async link(tags: readonly CustomTag[], expressions: readonly ELExpression[]): Promise<void> {
    for (const { name, mark } of this.page.imports) await at(mark, () => this.#import(name));
    for (const { info, mark } of tags) await at(mark, () => this.#linkTag(info));
    for (const { source, mark } of expressions) await at(mark, () => this.#linkExpression(source));
  }

  isClass(name: string): boolean {
    return this.classes.has(name);
  }

  isErrorOnNotFound(): boolean {
    return this.page.errorOnELNotFound;
  }

  importedNames(): string[] {
    return [...this.classes.keys()].filter((name) => this.classes.get(name) !== IMPLICIT_IMPORTS.get(name));
  }

  isSimple(info: TagInfo): boolean {
    return (
      typeof info.handler === 'object' || isSimpleTag(this.tagTypes.get(info)!.Handler.prototype as object)
    );
  }

  treeOf(source: string): Ast {
    return this.#trees.get(source)!;
  }

  constantOf({ name, info }: CustomTag): string {
    // With no prefix, a tag called "line" would take the name of the generated code's own `_line`.
    return this.constant(info, name.includes(':') ? name : `tag:${name}`, () => this.tagTypes.get(info));
  }

  constant(key: unknown, label: string, make: () => unknown): string {
    let name = this.#constantNames.get(key);
    if (name !== undefined) return name;
    name = `_${label.replace(/\W/g, '_')}`;
    if (name in this.constants) name += `$${this.#constantNames.size}`;
    this.#constantNames.set(key, name);
    this.constants[name] = make();
    return name;
  }

  /** What generated code knows as `_jspx`. */
  toModule(settings: object, blame: (thrown: unknown, line: number | string) => Error): object {
    return { ...RUNTIME, classes: this.classes, constants: this.constants, settings, blame };
  }

  async #import(name: string): Promise<void> {
    if (JAVA_PACKAGE.test(name)) return;
    const simpleName = (each: string): string => each.slice(each.lastIndexOf('.') + 1);
    const isInPackage = (each: string): boolean => `${each.slice(0, -simpleName(each).length)}*` === name;
    // By custom, a file whose name starts with a capital holds a class.
    const names = name.endsWith('*')
      ? this.loader
          .listClassNames()
          .filter((each) => isInPackage(each) && /^\p{Lu}[\p{L}\p{N}_]*$/u.test(simpleName(each)))
      : [name];
    for (const each of names) this.classes.set(simpleName(each), await this.loader.loadClass(each));
  }

  async #linkTag(info: TagInfo): Promise<void> {
    if (this.tagTypes.has(info)) return;
    const type = new TagType(info);
    this.tagTypes.set(info, type);
    if (typeof info.handler === 'object') return;
    const Handler =
      typeof info.handler === 'string' ? await this.loader.loadClass<JspTag>(info.handler) : info.handler;
    const methods = Handler.prototype as object;
    if (!isSimpleTag(methods) && !('doStartTag' in methods))
      throw new LocatedError(
        null,
        `${Handler.name} is not a tag handler`,
        'Extend SimpleTagSupport, from tomkit/jsp.',
      );
    if (info.dynamicAttributes && !('setDynamicAttribute' in methods))
      throw new LocatedError(null, `${Handler.name} has dynamic attributes, and no setDynamicAttribute()`);
    type.Handler = Handler;
  }

  async #linkExpression(source: string): Promise<void> {
    if (this.#trees.has(source)) return;
    const loads: (() => Promise<void>)[] = [];
    const functions: FunctionMapper = {
      hasPrefix: (prefix) => this.page.libraries.has(prefix),
      resolveFunction: (prefix, name, count) => this.#resolveFunction(prefix, name, count, loads),
    };
    this.#trees.set(source, parseExpression(source, functions));
    for (const load of loads) await load();
  }

  /** The parser is synchronous and loading a class is not, so that is left in `loads` for the caller to await. */
  #resolveFunction(prefix: string, name: string, count: number, loads: (() => Promise<void>)[]): ELFunction {
    const known = this.page.libraries.get(prefix)?.functions;
    if (known === undefined) throw new ELException(`no taglib directive has the prefix "${prefix}"`);
    const info = known.get(name);
    if (info === undefined)
      throw new LocatedError(null, `there is no function ${prefix}:${name}`, didYouMean(name, known.keys()));
    if (count !== info.parameterTypes.length)
      throw new ELException(`${prefix}:${name} takes ${info.parameterTypes.length} values, not ${count}`);
    if (!this.#functions.has(info)) this.#functions.set(info, this.#bindFunction(info, loads));
    return this.#functions.get(info)!;
  }

  #bindFunction({ parameterTypes: types, target }: FunctionInfo, loads: (() => Promise<void>)[]): ELFunction {
    const coercions = types.map(coercionTo);
    const typed = (value: unknown, index: number): unknown => coercions[index](value);
    if (typeof target === 'function') return (...values) => target(...values.map(typed)) ?? null;
    let method: ELFunction | null = null;
    loads.push(async () => {
      method = findMethod(await this.loader.loadClass(target.className), target.method);
      if (method === null) throw new ELException(`${target.className} has no static method ${target.method}`);
    });
    return (...values) => method!(...values.map((value, index) => toArgument(typed(value, index)))) ?? null;
  }
}
