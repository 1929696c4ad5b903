import { HttpError } from '../../../http/HttpError.js';
import type { Awaitable } from '../../../util/Awaitable.js';
import { Bag, type BagMember } from '../../../util/Bag.js';
import type { ClassLoader } from '../../api/ClassLoader.js';
import type { Context } from '../../api/Context.js';
import type { Request } from '../../api/Request.js';
import { whenStopping } from '../../connector/whenStopping.js';

const ROUND_MILLIS = 1000;
/** How many rounds a request may stand still after its app has stopped. It may be awaiting a database. */
const PATIENCE = 20;
/** The same, when a timer was cancelled with the app. That is most likely what the request is awaiting. */
const PATIENCE_WITHOUT_TIMER = 2;

interface Visit extends BagMember {
  readonly request: Request;
  readonly giveUp: (error: Error) => void;
  bytesMoved: number;
  idleRounds: number;
}

/** The requests inside each app's present run. */
const visitsTo = new WeakMap<Context, Bag<Visit>>();

/**
 * Waits for an app's work on a request, and sees to it that the wait ends. A request that is still inside when
 * its app stops may go on, as a long download does. But what it awaits may have ended with the app, so if it
 * stands still this fails with a 503.
 */
export function unlessStranded(context: Context, request: Request, work: Awaitable<void>): Promise<void> {
  const visits = visitsTo.get(context) ?? beginRun(context);
  return new Promise((resolve, giveUp) => {
    const visit = { request, giveUp, bytesMoved: -1, idleRounds: 0, placeInBag: -1 };
    visits.add(visit);
    Promise.resolve(work).then(
      () => {
        visits.delete(visit);
        resolve();
      },
      (error: Error) => {
        visits.delete(visit);
        giveUp(error);
      },
    );
  });
}

function beginRun(context: Context): Bag<Visit> {
  const visits = new Bag<Visit>();
  visitsTo.set(context, visits);
  // There is no telling which of them was in the loop.
  void context
    .getLoader()
    ?.getClassLoader()
    ?.brokenOff?.then((error) => {
      for (const visit of visits.toArray()) {
        visits.delete(visit);
        visit.giveUp(error);
      }
    });
  whenStopping(context, 'stop', () => {
    visitsTo.delete(context);
    if (visits.toArray().length > 0) watchLeftovers(context, visits);
  });
  return visits;
}

function watchLeftovers(context: Context, visits: Bag<Visit>): void {
  const classLoader = context.getLoader()?.getClassLoader() ?? null;
  const rounds = setInterval(() => {
    for (const visit of visits.toArray()) {
      if (!isStranded(visit, classLoader)) continue;
      visits.delete(visit);
      const uri = visit.request.getRequestURI();
      context.getLogger().warn(`Gave up on ${uri}, which was still waiting after its app had stopped`);
      visit.giveUp(new HttpError(503, 'The app was stopped or reloaded while it was answering'));
    }
    if (visits.toArray().length === 0) clearInterval(rounds);
  }, ROUND_MILLIS).unref();
}

function isStranded(visit: Visit, classLoader: ClassLoader | null): boolean {
  const response = visit.request.getResponse();
  const bytesMoved = visit.request.getCoyoteRequest().bytesRead + response.getContentWritten();
  // A client that is slow to read is the connector's to time out.
  const isWaitingForClient =
    !response.getCoyoteResponse().isReady() && !response.getCoyoteResponse().isClientGone();
  visit.idleRounds = bytesMoved === visit.bytesMoved && !isWaitingForClient ? visit.idleRounds + 1 : 0;
  visit.bytesMoved = bytesMoved;
  return visit.idleRounds >= (classLoader?.hasDroppedWait?.() ? PATIENCE_WITHOUT_TIMER : PATIENCE);
}
