// The exercises hold a learner's class to these contracts, so the full-size classes must meet them too.
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { StandardEngine } from '../../../catalina/core/StandardEngine.js';
import { StandardHost } from '../../../catalina/core/StandardHost.js';
import { StandardWrapper } from '../../../catalina/core/StandardWrapper.js';
import { FilterDef } from '../../../catalina/descriptor/FilterDef.js';
import { Mapper } from '../../../catalina/mapper/Mapper.js';
import { MapperListener } from '../../../catalina/mapper/MapperListener.js';
import { StandardPipeline } from '../../../catalina/pipeline/StandardPipeline.js';
import { MemoryRealm } from '../../../catalina/realm/MemoryRealm.js';
import { FileStore } from '../../../catalina/session/FileStore.js';
import { FakeContext } from '../../../dev/testing/FakeContext.js';
import { FileLogger } from '../../../logging/FileLogger.js';
import { until } from '../../../util/poll.js';
import { captureLog } from '../captureLog.js';
import { temporaryFolder } from '../temporaryFolder.js';
import { containerContract } from './containerContract.js';
import { contextContract } from './contextContract.js';
import { loaderContract } from './loaderContract.js';
import { loaderOf } from './loaderOf.js';
import { loggerContract } from './loggerContract.js';
import { managerContract } from './managerContract.js';
import { mapperContract } from './mapperContract.js';
import { pipelineContract } from './pipelineContract.js';
import { realmContract } from './realmContract.js';
import { standardApp } from './standardApp.js';
import { storeContract } from './storeContract.js';
import { testContract } from './testContract.js';
import { wrapperContract } from './wrapperContract.js';

captureLog();

function configured(object, settings) {
  for (const [setter, value] of Object.entries(settings)) object[setter](value);
  return object;
}

async function started(component) {
  await component.start();
  t.teardown(() => component.stop());
  return component;
}

const engineOf = (name) => configured(new StandardEngine(), { setName: 'Catalina', setDefaultHost: name });
const hostOf = (name) => configured(new StandardHost(), { setName: name, setAppBase: temporaryFolder() });
const appOf = (path) => standardApp(path, loaderOf({}));
const wrapperOf = (name, more) =>
  configured(new StandardWrapper(), { setName: name, setServletClass: 'A', ...more });

const contracts = {
  StandardPipeline: pipelineContract(() => new StandardPipeline()),
  StandardEngine: containerContract(() => engineOf('a'), hostOf),
  StandardHost: containerContract(
    () => hostOf('a'),
    (name) => configured(appOf(`/${name}`), { setName: name }),
  ),
  'StandardContext as a container': containerContract(
    () => appOf('/a'),
    (name) => wrapperOf(name),
  ),
  StandardManager: managerContract(async () => (await started(standardApp('/app'))).getManager()),
  FileStore: storeContract(() => configured(new FileStore(), { setDirectory: temporaryFolder() })),
  WebappLoader: loaderContract(
    async (docBase, parent) => (await new FakeContext(docBase, parent).start()).loader,
  ),
  FileLogger: loggerContract((use) => {
    const folder = temporaryFolder();
    use(configured(new FileLogger(), { setDirectory: folder }));
    const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
    return until('the log to be written', () => fs.readdirSync(folder).map(read).join(''));
  }),
  MemoryRealm: realmContract((users) => {
    const rows = users.map((u) => `<user username="${u.name}" password="${u.password}" roles="${u.roles}"/>`);
    const folder = temporaryFolder({ 'users.xml': `<tomcat-users>${rows.join('')}</tomcat-users>` });
    return started(configured(new MemoryRealm(), { setPathname: path.join(folder, 'users.xml') }));
  }),
  StandardWrapper: wrapperContract(async (A) => {
    const [context, wrapper] = [standardApp('/app', loaderOf({ A })), wrapperOf('a', { setMaxInstances: 2 })];
    await context.start();
    await context.addChild(wrapper);
    return wrapper;
  }),
  StandardContext: contextContract(async (classes) => {
    const context = standardApp('/app', loaderOf(classes));
    await context.addChild(wrapperOf('servlet', { setServletClass: 'Servlet', setLoadOnStartup: 0 }));
    context.addFilterDef(configured(new FilterDef(), { setFilterName: 'filter', setFilterClass: 'Filter' }));
    context.addApplicationListener('Listener');
    return context;
  }),
  Mapper: mapperContract(async (sites) => {
    const engine = engineOf(sites[0].name);
    for (const { name, aliases, apps } of sites) {
      const host = hostOf(name);
      for (const alias of aliases) host.addAlias(alias);
      await engine.addChild(host);
      for (const [path, patterns] of Object.entries(apps)) {
        const context = appOf(path);
        await context.addChild(wrapperOf('page'));
        for (const pattern of patterns) context.addServletMappingDecoded(pattern, 'page');
        await host.addChild(context);
      }
    }
    const mapper = new Mapper();
    new MapperListener(mapper).follow(await started(engine));
    return mapper;
  }),
};

for (const [name, contract] of Object.entries(contracts)) testContract(t, name, contract);
