import fc from 'fast-check';
import t from 'tap';
import { barePage } from '../../dev/testing/barePage.js';
import { compileExpression } from '../../dev/testing/compileExpression.js';
import { parseExpression } from './ELParser.js';
import { ELException } from './ELException.js';
import { coerceToString } from './ELSupport.js';

// What the language shares with Tomcat's is in parity.test.ts. This file has what only JavaScript raises.

class Cart {
  static LIMIT = 9;
  items = ['tea'];
  total = 0;
  owner = 'a field';
  #secret = 'hidden';
  constructor(total = 0) {
    this.total = total;
  }
  get label() {
    return `${this.#secret.length} letters`;
  }
  getOwner() {
    return 'the getter';
  }
  getType() {
    return Cart;
  }
  each(change) {
    return this.items.map(change);
  }
  kindOf(value) {
    return typeof value;
  }
  async load() {}
}
class Bare extends Object {}

function world() {
  const values = {
    ...{ cart: new Cart(), plain: { a: 1, double: (n) => n * 2 }, list: [1], text: 'a', number: 1 },
    ...{ map: new Map([['constructor', 'a key']]), set: new Set(), date: new Date(5), error: new Error('x') },
    fn: () => 'source',
  };
  const classes = new Map(Object.entries({ Cart, Bare }));
  const page = barePage({ page: values }, { classes, errorOnELNotFound: false });
  const functions = {
    hasPrefix: () => false,
    resolveFunction() {
      throw new ELException('no such function');
    },
  };
  const value = (source) => compileExpression(parseExpression(`\${${source}}`, functions), classes)(page);
  return { ...values, value, print: (source) => coerceToString(value(source)) };
}

t.test("JavaScript's objects as beans, maps and lists", async (t) => {
  const { print, cart, plain } = world();
  const cases = {
    'cart.items[0]': 'tea',
    'cart.items.length': '1',
    'cart.label': '6 letters',
    'cart.owner': 'the getter',
    'cart.each(item -> item += "!")': '[tea!]',
    'cart.kindOf(4 / 2)': 'number',
    'plain.a + 1': '2',
    'plain.missing': '',
    'plain.double(4)': '8',
    'plain.containsKey("a")': 'true',
    'date.time': '5',
    'error.message': 'x',
    'error.cause': '',
    'Cart.LIMIT': '9',
    'Cart(4).total': '4',
    'true ? text:cart.kindOf(1)': 'a',
    'f = x -> x; true ? text:f(1)': 'a',
    fn: 'class fn',
  };
  for (const [source, wanted] of Object.entries(cases)) t.equal(print(source), wanted, source);
  print('cart.total = "12"; plain.b = 4 / 2');
  t.strictSame([cart.total, plain.b], [12, 2], 'what is stored in an object is an ordinary number');
  t.throws(() => print('cart.owner = "me"'), /no property "owner" that can be set/);
  t.throws(() => print('cart.setOwner("me")'), /no method "setOwner"/);
  t.throws(() => print('Integer.rotateLeft(1, 1)'), /Integer has no method "rotateLeft"/);
  t.throws(() => print('String.format("%tY", date)'), /but not %t/);
  t.throws(() => print('text.matches("a++")'), /not a regular expression as JavaScript writes them/);
  t.throws(() => print('cart.totl'), /Cart has no property "totl". Did you mean "total"\?/);
  for (const source of ['cart.load()', 'cart.load().x', 'empty cart.load()'])
    t.throws(() => print(source), /cannot wait for a promise/, source);
});

t.test('no expression reaches a constructor or a prototype', async (t) => {
  const { value, plain, cart } = world();
  const bases =
    'cart plain list text number set date error fn Cart Bare Math cart.type (x->x) [].stream() (4/2) true';
  const names =
    'constructor getConstructor getPrototype prototype __proto__ __defineGetter__ __lookupGetter__ getPrototypeOf prototypeOf call bind';
  const reached = [];
  for (const base of bases.split(' ')) {
    for (const name of names.split(' ')) {
      const split = `"${name.slice(0, 3)}" += "${name.slice(3)}"`;
      for (const tail of [
        `.${name}`,
        `[${split}]`,
        `[{"a": "${name}"}.a]`,
        `.${name}()`,
        `.${name}("return 1")`,
      ]) {
        try {
          if (value(base + tail) !== null) reached.push(base + tail);
        } catch (error) {
          if (!(error instanceof ELException)) throw error;
        }
      }
    }
  }
  t.strictSame(reached, []);
  t.equal(value('map.constructor'), 'a key', "a map's key of that name is only data");
  t.throws(() => value('fn()'), /is not a lambda/);
  t.throws(() => value('cart.each'), /no property/, 'a method is not a value');

  value('plain.__proto__ = {"polluted": 1}; plain.put("constructor", 1)');
  t.equal(Object.getPrototypeOf(plain), Object.prototype);
  for (const target of [
    'cart.__proto__',
    'cart.constructor',
    'cart.each',
    'Cart.prototype',
    'list.__proto__',
  ])
    t.throws(() => value(`${target} = 1`), /can be set|cannot be set|no property/, target);
  t.equal(Object.getPrototypeOf(cart), Cart.prototype);
});

t.test(
  'any run of tokens gives a value or an ELException, and never a function of the language',
  async (t) => {
    const words =
      'cart plain list text Cart Math constructor __proto__ items size stream 1 2.5 "a" null empty';
    const token = fc.constantFrom(
      ...`${words} . . . ( ) ( ) [ ] { } , ; : ? -> = == + += - / % ! && <`.split(' '),
    );
    const property = fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
      try {
        return ![Function, Object, Object.prototype, Cart.prototype].includes(
          world().value(tokens.join(' ')),
        );
      } catch (error) {
        return error instanceof ELException;
      }
    });
    t.doesNotThrow(() => fc.assert(property, { seed: 24, numRuns: 5000 }));
  },
);
