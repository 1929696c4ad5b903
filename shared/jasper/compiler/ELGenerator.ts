import type { Ast, BinaryOperator, Identifier, Property } from '../el/Ast.js';
import { Double } from '../el/Double.js';
import { propertyReader } from '../el/ELResolver.js';
import { JAVA_LANG } from '../el/javaLang.js';
import { isImplicitObject } from '../runtime/PageELContext.js';
import { quote } from './ServletWriter.js';

/** JavaScript that can stand as an operand, and the type of its value where that is sure. */
export interface Code {
  readonly js: string;
  readonly type?: 'string' | 'boolean';
}

/** What the code of an expression needs from its page. */
export interface ELLinks {
  isClass(name: string): boolean;
  /** Whether a name that no scope has is an error, and not just null. */
  isErrorOnNotFound(): boolean;
  /** Gives the name of a constant that will hold what `make` gives. The same key always gets the same constant. */
  constant(key: unknown, label: string, make: () => unknown): string;
}

/** The JavaScript name of each parameter of the enclosing lambdas. */
type Locals = ReadonlyMap<string, string>;

const ARITHMETIC: Partial<Record<BinaryOperator, string>> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'mod',
};

/** The implicit objects that are maps, by the call that looks a key up in each. The page then need not make the map. */
const LOOK_UPS = new Map<string, (key: string) => string>([
  ['param', (key) => `pageContext.getRequest().getParameter(${key})`],
  ['header', (key) => `pageContext.getRequest().getHeader(${key})`],
  ['pageScope', (key) => `pageContext.getAttribute(${key})`],
  ['requestScope', (key) => `pageContext.getRequest().getAttribute(${key})`],
  ['applicationScope', (key) => `pageContext.getServletContext().getAttribute(${key})`],
]);

export function asText({ js, type }: Code): string {
  return type === 'string' ? js : `_el.text(${js})`;
}

export function asCondition({ js, type }: Code): string {
  return type === 'boolean' ? js : `_el.isTrue(${js})`;
}

export function literal(value: unknown): Code {
  if (typeof value === 'string') return { js: quote(value), type: 'string' };
  if (typeof value === 'boolean') return { js: String(value), type: 'boolean' };
  if (value instanceof Double) return { js: `_el.double(${value.valueOf()})` };
  return { js: typeof value === 'bigint' ? `${value}n` : String(value) };
}

/**
 * Turns an expression's tree into JavaScript that calls el/operations.ts as `_el`, and finds variables in `pageContext`.
 * What the author wrote appears only inside string literals, so an expression cannot name anything of JavaScript's.
 */
export class ELGenerator {
  #parameterCount = 0;

  constructor(private readonly links: ELLinks) {}

  /** The code's value is never undefined. */
  generate(ast: Ast, locals: Locals = new Map()): Code {
    const code = (part: Ast): Code => this.generate(part, locals);
    const list = (parts: readonly Ast[]): string => parts.map((part) => code(part).js).join(', ');
    switch (ast.kind) {
      case 'literal':
        return literal(ast.value);
      case 'identifier':
        return { js: locals.get(ast.name) ?? this.#variable(ast.name) };
      case 'property':
        return this.#property(ast, locals);
      case 'call':
        return this.#call(ast.callee, ast.values.map(code), locals);
      case 'function':
        return { js: `${this.links.constant(ast.run, ast.name, () => ast.run)}(${list(ast.values)})` };
      case 'negate':
        return { js: `_el.negate(${code(ast.operand).js})` };
      case 'not':
        return { js: `!${asCondition(code(ast.operand))}`, type: 'boolean' };
      case 'empty':
        return { js: `_el.isEmpty(${code(ast.operand).js})`, type: 'boolean' };
      case 'binary':
        return binary(ast.operator, code(ast.left), code(ast.right));
      case '&&':
      case '||':
        return {
          js: `(${asCondition(code(ast.left))} ${ast.kind} ${asCondition(code(ast.right))})`,
          type: 'boolean',
        };
      case ';':
        return { js: `(${list([ast.left, ast.right])})` };
      case 'choice': {
        const [test, yes, no] = [ast.test, ast.yes, ast.no].map(code);
        const type = yes.type === no.type ? yes.type : undefined;
        return { js: `(${asCondition(test)} ? ${yes.js} : ${no.js})`, type };
      }
      case 'assign':
        return this.#assignment(ast.target, code(ast.value), locals);
      case 'lambda':
        return this.#lambda(ast.parameters, ast.body, locals);
      case 'list':
        return { js: `_el.own([${list(ast.items)}])` };
      case 'set':
        return { js: `_el.own(_el.set([${list(ast.items)}]))` };
      case 'map':
        return { js: `_el.own(_el.map([${ast.entries.map((entry) => `[${list(entry)}]`).join(', ')}]))` };
      case 'text':
        return { js: `(${ast.items.map(code).map(asText).join(' + ')})`, type: 'string' };
    }
  }

  #variable(name: string): string {
    if (name === 'pageContext') return name;
    const isPlain = !isImplicitObject(name) && !this.links.isErrorOnNotFound();
    return isPlain
      ? `pageContext.findAttribute(${quote(name)})`
      : `_el.variable(pageContext, ${quote(name)})`;
  }

  /** Before a dot or a bracket, a name may be a class. */
  #base(ast: Ast, locals: Locals): string {
    const mayBeClass =
      ast.kind === 'identifier' &&
      !locals.has(ast.name) &&
      (this.links.isClass(ast.name) || JAVA_LANG.has(ast.name));
    return mayBeClass
      ? `_el.variableOrClass(pageContext, ${quote(ast.name)})`
      : this.generate(ast, locals).js;
  }

  #property({ base, name }: Property, locals: Locals): Code {
    const owner = this.#base(base, locals);
    if (name.kind !== 'literal' || typeof name.value !== 'string')
      return { js: `(_el.on(${owner})?.get(${this.generate(name, locals).js}) ?? null)` };
    const property = name.value;
    const lookUp = base.kind === 'identifier' && !locals.has(base.name) ? LOOK_UPS.get(base.name) : undefined;
    if (lookUp !== undefined) return { js: `(${lookUp(quote(property))} ?? null)` };
    const label = `get${property.charAt(0).toUpperCase()}${property.slice(1)}`;
    return { js: `${this.links.constant(property, label, () => propertyReader(property))}(${owner})` };
  }

  #call(callee: Ast, values: Code[], locals: Locals): Code {
    const given = values.map(({ js }) => js);
    if (callee.kind === 'property') {
      const owner = this.#base(callee.base, locals);
      const method = asText(this.generate(callee.name, locals));
      return { js: `(_el.on(${owner})?.invoke(${[method, ...given].join(', ')}) ?? null)` };
    }
    const name = callee.kind === 'identifier' ? quote(callee.name) : 'null';
    return { js: `_el.callable(${this.#base(callee, locals)}, ${name})(${given.join(', ')})` };
  }

  #assignment(target: Identifier | Property, value: Code, locals: Locals): Code {
    if (target.kind === 'property') {
      const [base, name] = [target.base, target.name].map((part) => this.generate(part, locals).js);
      return { js: `_el.store(${value.js}, ${base}, ${name})` };
    }
    if (locals.has(target.name)) return { js: `(${value.js}, _el.refuseParameter(${quote(target.name)}))` };
    return { js: `_el.assign(pageContext, ${quote(target.name)}, ${value.js})` };
  }

  #lambda(parameters: readonly string[], body: Ast, locals: Locals): Code {
    const names = parameters.map((name) => `$${name.replace(/[^a-z]/gi, '')}${++this.#parameterCount}`);
    const inside = new Map([...locals, ...parameters.map((name, index) => [name, names[index]] as const)]);
    return { js: `_el.lambda((${names.join(', ')}) => ${this.generate(body, inside).js})` };
  }
}

function binary(operator: BinaryOperator, left: Code, right: Code): Code {
  const operands = `${left.js}, ${right.js}`;
  if (operator in ARITHMETIC) return { js: `_el.${ARITHMETIC[operator]}(${operands})` };
  if (operator === '+=') return { js: `_el.concat(${operands})`, type: 'string' };
  if (operator === '==') return { js: `_el.equals(${operands})`, type: 'boolean' };
  if (operator === '!=') return { js: `!_el.equals(${operands})`, type: 'boolean' };
  return { js: `(_el.compare(${operands}) ${operator} 0)`, type: 'boolean' };
}
