import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import t from 'tap';
import { barePage } from '../../dev/testing/barePage.js';
import { compileExpression } from '../../dev/testing/compileExpression.js';
import { interpret } from '../../dev/testing/interpret.js';
import { PageContext } from '../api/PageContext.js';
import { MapView } from '../el/collections.js';
import { Double } from '../el/Double.js';
import { parseExpression } from '../el/ELParser.js';

class Item {
  static LIMIT = 9;
  name = 'tea';
  count = 2;
  price = 'a field behind a getter';
  nothing = undefined;
  getFlag = 'no method';
  flag = true;
  constructor(calls) {
    Object.defineProperty(this, 'calls', { value: Array.isArray(calls) ? calls : [] });
  }
  get label() {
    this.calls.push('label');
    return this.count > 2 ? undefined : 'label';
  }
  getPrice() {
    this.calls.push('price');
    return 2.5;
  }
  isSold() {
    return false;
  }
  note(value) {
    this.calls.push(String(value));
    return value;
  }
}

const classes = new Map([['Item', Item]]);
const functions = {
  hasPrefix: (prefix) => prefix === 'f',
  resolveFunction: () => (value) => value ?? null,
};

/** Everything that an expression can see or change. */
function world(errorOnELNotFound) {
  const calls = [];
  const page = {
    ...{ n: 7, zero: -0, half: 0.5, whole: Double.of(3), edge: 2 ** 25 - 1, big: 2n ** 62n, s: '12', calls },
    ...{ item: new Item(calls), list: [1, 'a', null], date: new Date(5), name: "the page's" },
    ...{ set: new Set([1]), bare: Object.create(null), Long: 'hidden class', param: 'hidden attribute' },
    view: new MapView(
      () => ['name'],
      (key) => (key === 'name' ? 'v' : undefined),
    ),
  };
  const content = {
    page,
    request: { plain: { name: 'p', count: 1 }, name: "the request's", n: 'hidden by the page' },
    application: { map: new Map([['name', 'm']]), count: 4 },
    parameters: { name: 'a parameter', count: '3' },
    headers: { label: 'a header' },
  };
  return barePage(content, { classes, errorOnELNotFound });
}

function attributesOf(pageContext) {
  const { PAGE_SCOPE, REQUEST_SCOPE, APPLICATION_SCOPE } = PageContext;
  return [PAGE_SCOPE, REQUEST_SCOPE, APPLICATION_SCOPE].flatMap((scope) =>
    Array.from(pageContext.getAttributeNamesInScope(scope), (name) => [
      name,
      pageContext.getAttribute(name, scope),
    ]),
  );
}

/** The value or the error, and what became of the world. */
function outcome(run, errorOnELNotFound) {
  const pageContext = world(errorOnELNotFound);
  let result;
  try {
    result = { value: run(pageContext) };
  } catch (error) {
    result = { error: String(error) };
  }
  return inspect({ result, attributes: attributesOf(pageContext) }, { depth: 7 });
}

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const number = oneOf(
  '0 1 2 7 2.0 0.5 1e3 33554431 33554432 9007199254740991 9223372036854775807 n zero half whole edge big',
);
const name = oneOf('x y s item item item plain list map set view bare date absent Item Math Long _el');
const implicit = oneOf('param header pageScope requestScope sessionScope applicationScope pageContext');
const text = fc.constantFrom(
  "''",
  "'3'",
  "'1.5'",
  "'true'",
  "'name'",
  "'a\\'\"`${\u2028\n'",
  'true',
  'false',
  'null',
);
const property = oneOf(
  'name count price label sold flag nothing note time length LIMIT PI constructor __proto__ prototypeOf',
);
const method = oneOf('note note size toString getPrice setCount get add contains max substring');
const operator = oneOf('+ - * / % + - * % += == != < > <= >= && || ;');

const { expression, sum } = fc.letrec((tie) => {
  const inner = tie('expression');
  const form = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));
  const base = fc.oneof(name, name, implicit, inner);
  const some = fc.array(inner, { maxLength: 2 });
  return {
    // Most mixtures of types are errors, so sums have a grammar of their own.
    sum: fc.oneof(
      { maxDepth: 3 },
      number,
      form((a, op, b) => `(${a} ${op} ${b})`, tie('sum'), oneOf('+ - * / %'), tie('sum')),
    ),
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.oneof(number, number, name, text),
      form((a, op, b) => `(${a} ${op} ${b})`, inner, operator, inner),
      form((a, op, b) => `(${a} ${op} ${b})`, number, operator, number),
      tie('sum'),
      form((op, a) => `(${op} ${a})`, oneOf('- ! empty'), inner),
      form((a, b, c) => `(${a} ? ${b} : ${c})`, fc.oneof(text, inner), inner, inner),
      form((a, key) => `${a} .${key}`, base, property),
      form((a, key) => `${a}[${key}]`, base, inner),
      form((a, key, values) => `${a} .${key}(${values})`, base, method, some),
      form((a, values) => `${a}(${values})`, base, some),
      form((a, key) => `${a}.${key}`, implicit, oneOf('name count label nothing')),
      form(
        (target, a) => `(${target} = ${a})`,
        oneOf('x y n item.count plain.name list[0] absent.a param.name requestScope.x'),
        inner,
      ),
      form(
        (names, a, values) => `((${names}) -> ${a})(${values})`,
        oneOf('x x,y x,x Math _el param pageContext'),
        inner,
        some,
      ),
      form((a) => `[1, 2].stream().map(x -> ${a}).toList()`, inner),
      form(([open, close], values) => `${open}${values}${close}`, fc.constantFrom('[]', '{}'), some),
      form((key, a) => `{(${key}): ${a}}`, inner, inner),
      form((a) => `f:same(${a})`, inner),
    ),
  };
});

t.test('a compiled expression has the value, the error and the effects of an interpreted one', async (t) => {
  const sources = fc.oneof(
    fc.tuple(sum, operator, sum).map((parts) => `\${${parts.join(' ')}}`),
    expression.map((each) => `\${${each}}`),
    fc.tuple(expression, expression).map(([a, b]) => `\\$<\${${a}}\${${b}}`),
  );
  const differences = [];
  let values = 0;
  for (const [index, source] of fc.sample(sources, { seed: 19, numRuns: 3000 }).entries()) {
    const ast = parseExpression(source, functions);
    const isStrict = index % 5 === 0;
    const compiled = compileExpression(ast, classes, isStrict);
    const wanted = outcome((page) => interpret(ast, page.getELContext()), isStrict);
    // Twice, since compiled code remembers the classes that it has met.
    const got = [outcome(compiled, isStrict), outcome(compiled, isStrict)];
    if (!isDeepStrictEqual(got, [wanted, wanted])) differences.push({ source, got, wanted });
    if (!wanted.includes('error:')) values++;
  }
  t.strictSame(differences.slice(0, 2), []);
  t.ok(values > 1200, `${values} of them have a value, so not only errors were compared`);
});

t.test('one place in a page reads a property of objects of every kind in turn', async (t) => {
  const bases = attributesOf(world(false)).map(([name]) => name);
  for (const key of ['name', 'count', 'label', 'time', 'length']) {
    const ast = parseExpression(`\${x.${key}}`, functions);
    const compiled = compileExpression(ast, classes);
    const answers = (run) =>
      [...bases, ...bases.toReversed()].map((base) =>
        outcome((page) => (page.setAttribute('x', page.findAttribute(base)), run(page)), false),
      );
    t.strictSame(
      answers(compiled),
      answers((page) => interpret(ast, page.getELContext())),
      key,
    );
  }
});
