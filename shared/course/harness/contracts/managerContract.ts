import assert from 'node:assert/strict';
import type { Manager } from '../../../catalina/api/Manager.js';
import { until } from '../../../util/poll.js';
import type { Contract } from './Contract.js';

/** `start` gives a running manager with no sessions. */
export function managerContract(start: () => Promise<Manager>): Contract {
  return {
    'gives each session its own long id, and finds it by that': async () => {
      const manager = await start();
      const [a, b] = [manager.createSession(), manager.createSession()];
      assert.notEqual(a.getId(), b.getId());
      assert.ok(a.getId().length >= 32);
      assert.equal(manager.findSession(b.getId()), b);
      assert.equal(manager.findSession('unknown'), null);
      assert.equal(manager.findSessions().length, 2);
    },
    'keeps attributes for the app, and notes out of its sight': async () => {
      const session = (await start()).createSession();
      const facade = session.getSession();
      session.setNote('note', 1);
      facade.setAttribute('kept', 2);
      facade.setAttribute('removed', 3);
      facade.setAttribute('removed', null);
      assert.deepEqual([...facade.getAttributeNames()], ['kept']);
      assert.deepEqual([facade.getAttribute('kept'), facade.getAttribute('note')], [2, null]);
      assert.equal('setPrincipal' in facade, false);
    },
    'forgets a session that is invalidated': async () => {
      const manager = await start();
      const session = manager.createSession();
      const [id, facade] = [session.getId(), session.getSession()];
      facade.invalidate();
      assert.deepEqual([session.isValid(), manager.findSession(id)], [false, null]);
      assert.throws(() => facade.getAttribute('a'), { name: 'IllegalStateException' });
    },
    'changes an id, so that the old one finds nothing': async () => {
      const manager = await start();
      const session = manager.createSession();
      const old = session.getId();
      const fresh = manager.rotateSessionId(session);
      assert.equal(manager.findSession(old), null);
      assert.equal(manager.findSession(fresh), session);
      assert.equal(session.getSession().getId(), fresh);
    },
    'sweeps away a session that has timed out, and no other': async () => {
      const manager = await start();
      const [brief, endless] = [manager.createSession(), manager.createSession()];
      brief.getSession().setMaxInactiveInterval(1);
      endless.getSession().setMaxInactiveInterval(0);
      const sweep = async (): Promise<boolean> => {
        await manager.backgroundProcess();
        return manager.findSessions().length < 2;
      };
      await until('a session to be swept away', sweep, 50);
      assert.deepEqual([brief.isValid(), endless.isValid()], [false, true]);
    },
  };
}
