import type { Connector } from '../../catalina/connector/Connector.js';
import { Catalina } from '../../catalina/startup/Catalina.js';
import { getLog } from '../../logging/LogManager.js';
import { packageVersion } from '../../util/packageRoot.js';
import type { XRay } from '../../course/xray/XRay.js';
import type { RunOptions } from '../serverOptions.js';
import { poll } from '../../util/poll.js';
import { catalinaOptions } from './catalinaOptions.js';
import { freeBuffersPromptly } from './freeBuffersPromptly.js';
import { forgetRun, recordRun } from './RunRecord.js';
import { exit, stayInControl } from './stayInControl.js';

const log = getLog('Catalina');
/** Not the start of the process, which under `npm start` may first have installed and built. */
const loadedAt = performance.now();

export function urlOf(connector: Connector): string {
  const address = connector.getAddress();
  const host = address === null || address === '0.0.0.0' || address === '::' ? 'localhost' : address;
  const isBareIPv6 = host.includes(':') && !host.startsWith('[');
  return `${connector.getWireScheme()}://${isBareIPv6 ? `[${host}]` : host}:${connector.getLocalPort()}/`;
}

export function announce(catalina: Catalina, xray: XRay | null = null): void {
  const { base } = catalina.installation;
  log.info(
    `tomkit ${packageVersion} started in ${Math.round(performance.now() - loadedAt)} ms, with its base in ${base}`,
  );
  for (const connector of catalina.findConnectors()) {
    const reach =
      connector.getAddress() === null
        ? 'for this machine only (address="0.0.0.0" on the <Connector> opens it to others)'
        : `on ${connector.getAddress()}`;
    log.info(`Serving ${urlOf(connector)} ${reach}`);
  }
  const web = catalina.findConnectors().find((connector) => connector.getWireScheme() !== 'ajp');
  if (xray && web) log.info(`X-ray is at ${urlOf(web)}xray/, for this machine only`);
}

export async function applyLoggingProperties(catalina: Catalina): Promise<void> {
  const logging = catalina.installation.readProperties('logging.properties');
  if (logging !== null) {
    const { configureLogging } = await import('../../logging/readConfiguration.js');
    for (const [name, value] of logging) logging.set(name, catalina.installation.replaceProperties(value));
    configureLogging(logging, catalina.installation.base);
  }
}

/** With nothing left to wait for, Node would end without a word. */
function reportStall(): void {
  log.error('A listener, valve or app returned a promise that can never settle, so the server cannot go on.');
  process.exitCode = 1;
}

async function serve(catalina: Catalina, interrupted: Promise<void>, xray: XRay | null): Promise<void> {
  await catalina.start();

  const server = catalina.getServer();
  const toldToStop = Promise.race([server.await(), interrupted]);
  let ended = false;
  const end = (): boolean => (ended = true);
  toldToStop.then(end, end);
  // The shutdown port opens last and may be busy too, so nothing is announced before it has opened.
  await poll(() => ended || server.getPort() < 0 || server.getLocalPort() > 0, 60, 1);
  if (!ended) {
    announce(catalina, xray);
    freeBuffersPromptly();
    const shutdown = {
      address: server.getAddress(),
      port: server.getLocalPort(),
      word: server.getShutdown(),
    };
    await recordRun(catalina.installation.base, catalina.findConnectors().map(urlOf), shutdown).catch(
      (error: Error) => log.warn(`"tomkit stop" may not find this server: ${error.message}`),
    );
  }
  await toldToStop;
}

/** Runs a server until its shutdown port or a signal ends it, and then ends the process. */
export async function runServer(options: RunOptions, xray: XRay | null = null): Promise<void> {
  const catalina = new Catalina(await catalinaOptions(options));
  const interrupted = stayInControl(catalina);
  process.once('beforeExit', reportStall);
  try {
    await applyLoggingProperties(catalina);
    if (options.dev) {
      await catalina.load();
      (await import('./dev/DevMode.js')).DevMode.turnOn(catalina);
    }
    await serve(catalina, interrupted, xray);
    log.info('Stopping');
  } catch (error) {
    log.error('The server did not start', error);
    process.exitCode = 1;
  }
  await catalina.stop();
  await xray?.showStop();
  process.off('beforeExit', reportStall);
  forgetRun(catalina.installation.base);
  // A socket or timer that an app left open must not keep a stopped server alive.
  setTimeout(() => exit(), 200).unref();
}
