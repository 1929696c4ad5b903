import fc from 'fast-check';
import t from 'tap';
import { FilterMap } from '../../descriptor/FilterMap.js';
import { FilterIndex } from './FilterIndex.js';

const oneOf = (words) => fc.constantFrom(...words.split(' '));
const NAMES = ['f', 'g', 'h', 'i', 'j'];
const mapping = fc.record({
  name: fc.constantFrom(...NAMES),
  patterns: fc.array(oneOf('* /* /a/* /a/b/* /a/b/c/* /a//* /ab/* /a /a/b /a/b.do *.do *.jsp'), {
    maxLength: 2,
  }),
  servlets: fc.array(oneOf('* s t'), { maxLength: 1 }),
});
const PATHS = [
  null,
  '',
  '/',
  '/a',
  '/a/',
  '/a//b',
  '/ab',
  '/a/b',
  '/a/b.do',
  '/a/b/c/d.jsp',
  '/a.do/b',
  '/x.do',
];

/** The specification's rule, with each mapping tried in turn. */
function plainly(mappings, path, servlet) {
  const takes = (pattern) => {
    if (pattern === '*' || path === null) return pattern === '*';
    if (pattern.endsWith('/*')) return `${path}/`.startsWith(pattern.slice(0, -1));
    return pattern.startsWith('*.') ? path.endsWith(pattern.slice(1)) : path === pattern;
  };
  const byUrl = mappings.filter(({ patterns }) => patterns.some(takes));
  const byName = mappings.filter(({ servlets }) => servlets.includes('*') || servlets.includes(servlet));
  return [...new Set([...byUrl, ...byName].map(({ name }) => name))];
}

t.test('the tables give the filters that trying every mapping would, in the same order', async (t) => {
  const wrong = [];
  for (const mappings of fc.sample(fc.array(mapping, { maxLength: 7 }), { seed: 19, numRuns: 300 })) {
    const maps = mappings.map(({ name, patterns, servlets }) => {
      const map = new FilterMap();
      map.setFilterName(name);
      for (const pattern of patterns) map.addURLPattern(pattern);
      for (const servlet of servlets) map.addServletName(servlet);
      return map;
    });
    const index = new FilterIndex(maps, new Map(NAMES.map((name) => [name, name])));
    for (const path of [...PATHS.toReversed(), ...PATHS]) {
      const [got, wanted] = [index.find(path, 's'), plainly(mappings, path, 's')];
      if (got.join() !== wanted.join()) wrong.push({ mappings, path, got, wanted });
    }
  }
  t.strictSame(wrong.slice(0, 2), []);
});
