import fc from 'fast-check';
import t from 'tap';
import { Bag } from './Bag.js';

t.test('a bag holds what a Set would, and uses its free places again', async (t) => {
  const steps = fc.array(fc.tuple(fc.nat(5), fc.boolean()), { maxLength: 60, size: 'max' });
  for (const run of fc.sample(steps, { seed: 19, numRuns: 20 })) {
    const members = Array.from({ length: 6 }, (_, id) => ({ id, placeInBag: -1 }));
    const [bag, set] = [new Bag(), new Set()];
    for (const [id, adds] of run) {
      const member = members[id];
      // One that has left may be deleted again, when another has its place.
      for (const each of [bag, set]) {
        if (!adds) each.delete(member);
        else if (!set.has(member)) each.add(member);
      }
    }
    t.strictSame(
      bag.toArray().sort((a, b) => a.id - b.id),
      members.filter((member) => set.has(member)),
    );
    t.ok(members.every(({ placeInBag }) => placeInBag < members.length));
  }
});
