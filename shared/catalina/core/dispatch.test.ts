import { setImmediate as nextTurn } from 'node:timers/promises';
import t from 'tap';
import {
  HttpServletRequestWrapper,
  HttpServletResponseWrapper,
  IllegalStateException,
  PrintWriter,
  RequestDispatcher,
  ServletException,
} from '../../servlet/index.js';
import { captureLog } from '../../course/harness/captureLog.js';
import { startApp } from '../../dev/testing/startApp.js';

const log = captureLog();
const count = (text) => log.text().split(text).length - 1;
const to = (request, path) => request.getRequestDispatcher(path);

/** Each function is the servlet for the paths under its name. */
const serve = (t, servlets, more = (_context, _app) => {}, files = {}) =>
  startApp(
    t,
    (context, app) => {
      for (const [name, service] of Object.entries(servlets)) {
        const servlet = context.addServlet(name, { service });
        servlet.addMapping(`/${name}/*`);
        servlet.setLoadOnStartup(1);
      }
      more(context, app);
    },
    files,
  );

t.test('filters run by URL, then by servlet name, for their kinds of dispatch', async (t) => {
  const { get } = await serve(
    t,
    {
      a: (request, response) => to(request, '/b/x.do').include(request, response),
      b: (_, response) => response.getWriter().print('b'),
    },
    (context) => {
      const filter = (name) =>
        context.addFilter(name, {
          doFilter(request, response, chain) {
            response.getWriter().print(`${name} `);
            return chain.doFilter(request, response);
          },
        });
      filter('named').addMappingForServletNames(null, true, 'a');
      filter('all').addMappingForUrlPatterns(null, true, '/*', '/a/*');
      filter('early').addMappingForUrlPatterns(['REQUEST', 'INCLUDE'], false, '/*');
      filter('do').addMappingForUrlPatterns(['INCLUDE'], true, '*.do');
      filter('never').addMappingForUrlPatterns(['FORWARD'], true, '/*');
    },
  );
  t.equal((await get('/a')).text, 'early all named early do b');
});

t.test("a filter with the empty pattern guards the app's root, with its slash or without", async (t) => {
  const { get } = await serve(t, {}, (context) => {
    context.addServlet('all', { service() {} }).addMapping('/*');
    const guard = context.addFilter('guard', { doFilter: (_, response) => response.sendError(403) });
    guard.addMappingForUrlPatterns(null, true, '');
  });
  t.same([(await get('')).status, (await get('/')).status, (await get('/a')).status], [403, 403, 200]);
});

t.test('a forward shows the target its own paths, and leaves the caller as it was', async (t) => {
  let afterwards;
  const { get } = await serve(t, {
    a(request, response) {
      response.getWriter().print('lost');
      t.equal(
        to(request, '../b/é%20x?p=ü').forward(request, response),
        undefined,
        'nothing waits, so there is no promise',
      );
      response.getWriter().print('lost too');
      afterwards = [
        request.getPathInfo(),
        request.getParameterValues('p'),
        request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI),
      ];
    },
    b: (request, response) => to(request, '/c').include(request, response),
    c(request, response) {
      const attributes = [RequestDispatcher.FORWARD_REQUEST_URI, RequestDispatcher.INCLUDE_SERVLET_PATH];
      response.setStatus(404);
      t.same([request.getPathInfo(), request.getParameterValues('p')], ['/é x', ['ü', '1']]);
      response.getWriter().print(attributes.map((name) => request.getAttribute(name)));
    },
  });
  t.match(await get('/a/z?p=1'), { status: 200, text: /^\/app\/a\/z,\/c$/ });
  t.same(afterwards, ['/z', ['1'], null]);
});

t.test(
  "a dispatch's attributes and parameters end with it, but those of the forward are seen further in",
  async (t) => {
    const { FORWARD_QUERY_STRING, INCLUDE_QUERY_STRING } = RequestDispatcher;
    const seen = [];
    const look = (request) =>
      seen.push([
        request.getAttribute(FORWARD_QUERY_STRING),
        request.getAttribute(INCLUDE_QUERY_STRING),
        [...request.getAttributeNames()].includes(INCLUDE_QUERY_STRING),
        request.getQueryString(),
        request.getParameter('p'),
        [...request.getParameterMap()].join(' '),
      ]);
    const { get } = await serve(t, {
      a: (request, response) => to(request, '/b#top').forward(request, response),
      async b(request, response) {
        await to(request, '/c?r=3&p=2').include(request, response);
        look(request);
      },
      c(request) {
        look(request);
        request.setAttribute(FORWARD_QUERY_STRING, 'changed');
        request.removeAttribute(INCLUDE_QUERY_STRING);
        look(request);
      },
    });
    await get('/a?p=1&q=');
    t.same(seen, [
      ['p=1&q=', 'r=3&p=2', true, 'p=1&q=', '2', 'p,2,1 q, r,3'],
      ['changed', null, false, 'p=1&q=', '2', 'p,2,1 q, r,3'],
      ['p=1&q=', null, false, 'p=1&q=', '1', 'p,1 q,'],
    ]);
  },
);

t.test("the target gets the app's own wrappers, and a forward closes one that buffers", async (t) => {
  let wrapped;
  const { get } = await serve(t, {
    a(request, response) {
      let held = '';
      const writer = new PrintWriter({
        write: (text) => (held += text),
        close: () => response.getWriter().print(held.toUpperCase()),
      });
      wrapped = new HttpServletRequestWrapper(request);
      to(request, '/b/c').forward(
        wrapped,
        Object.assign(new HttpServletResponseWrapper(response), { getWriter: () => writer }),
      );
      t.equal(wrapped.getRequest(), request);
    },
    b: (request, response) => response.getWriter().print(`${request === wrapped} ${request.getPathInfo()}`),
  });
  t.equal((await get('/a')).text, 'TRUE /C');
});

t.test('a forgotten await is waited for, warned of once, and loses no error', async (t) => {
  class Careless {
    async doFilter(request, response, chain) {
      chain.doFilter(request, response);
    }
  }
  class Hasty {
    service(request, response) {
      to(request, `/${request.getQueryString()}`).forward(request, response);
    }
  }
  const { get } = await serve(
    t,
    {
      slow: (_, response) => nextTurn().then(() => response.getWriter().print('late')),
      fails: () => Promise.reject(new Error('at once')),
    },
    (context) => {
      context.addFilter('careless', Careless).addMappingForUrlPatterns(null, true, '/slow', '/fails');
      context.addServlet('hasty', Hasty).addMapping('/hasty');
    },
  );
  for (const prefix of ['/', '/hasty?']) {
    t.equal((await get(`${prefix}slow`)).text, 'late');
    t.equal((await get(`${prefix}fails`)).status, 500);
  }
  t.same(
    [
      count('Careless did not await chain.doFilter()'),
      count('Hasty did not await forward()'),
      count('did not await'),
    ],
    [1, 1, 2],
  );
});

t.test('a filter that awaits may catch the failure, and is not warned', async (t) => {
  const before = count('did not await');
  const { get } = await serve(t, { a: () => Promise.reject(new Error('mine')) }, (context) => {
    const doFilter = async (request, response, chain) => {
      try {
        await chain.doFilter(request, response);
      } catch (error) {
        response.getWriter().print(error.message);
      }
    };
    context.addFilter('f', { doFilter }).addMappingForUrlPatterns(null, true, '/*');
  });
  t.match(await get('/a'), { status: 200, text: 'mine' });
  t.equal(count('did not await'), before);
});

t.test('a loop of forwards ends, and is logged once', async (t) => {
  const { get } = await serve(t, {
    a: (request, response) => nextTurn().then(() => to(request, '/a').forward(request, response)),
  });
  t.equal((await get('/a')).status, 500);
  t.equal(
    log.records.filter(({ error }) => String(error).includes('dispatches are inside each other')).length,
    1,
  );
});

t.test('private folders are for dispatchers only, and no dispatcher leaves the app', async (t) => {
  const { get, app } = await serve(
    t,
    { a: (request, response) => to(request, '/WEB-INF/x').forward(request, response) },
    (context) =>
      context
        .addServlet('all', { service: (_, response) => response.getWriter().print('in') })
        .addMapping('/*'),
  );
  t.equal((await get('/a')).text, 'in');
  for (const path of ['/WEB-INF/x', '/web-inf', '/META-INF/', '/a/../%57EB-INF;p/x'])
    t.equal((await get(path)).status, 404, path);
  for (const path of ['/../x', '/%2e%2e/x', '/a/..;p/../x'])
    t.equal(app.getServletContext().getRequestDispatcher(path), null, path);
});

t.test('with crossContext an app can include another, which keeps its own session', async (t) => {
  const { get, app } = await serve(
    t,
    {
      async a(request, response) {
        request.getSession().setAttribute('owner', 'app');
        await request
          .getServletContext()
          .getContext('/other')
          ?.getRequestDispatcher('/')
          .include(request, response);
      },
    },
    undefined,
    {
      'webapps/other/WEB-INF/web.xml': `<web-app><servlet><servlet-name>o</servlet-name><servlet-class>Other</servlet-class></servlet>
        <servlet-mapping><servlet-name>o</servlet-name><url-pattern>/*</url-pattern></servlet-mapping></web-app>`,
      'webapps/other/WEB-INF/classes/Other.ts': `export default class { service(request, response) {
        response.getWriter().print(request.getServletContext().getContextPath() + ' ' + request.getSession().getAttribute('owner')); } }`,
    },
  );
  t.equal((await get('/a')).text, '');
  app.setCrossContext(true);
  t.equal((await get('/a')).text, '/other null');
});

t.test('error pages', async (t) => {
  class SoldOut extends IllegalStateException {}
  const failures = {
    status: (response) => response.sendError(404, 'why'),
    other: (response) => response.sendError(418),
    own: (response) => response.setStatus(404),
    subclass: () => Promise.reject(new SoldOut('none left')),
    wrapped: () => Promise.reject(new ServletException('outer', new SoldOut('inner'))),
    unlisted: () => Promise.reject(new RangeError('far')),
    broken: (response) => response.sendError(410),
    async committed(response) {
      await response.flushBuffer();
      throw new SoldOut('late');
    },
  };
  const page = (on, name) => `<error-page>${on}<location>/page/${name}</location></error-page>`;
  const { get } = await serve(
    t,
    {
      a(request, response) {
        response.getWriter().print('begun ');
        return failures[request.getQueryString()](response);
      },
      page(request, response) {
        const name = request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO) ?? request.getPathInfo();
        if (name === '/broken') throw new Error('the page too');
        const [status, message, error] = ['status_code', 'message', 'exception'].map((each) =>
          request.getAttribute(`jakarta.servlet.error.${each}`),
        );
        response.getWriter().print([name, request.getDispatcherType(), status, message, error?.name]);
      },
    },
    undefined,
    {
      'webapps/app/WEB-INF/web.xml': `<web-app>${page('<error-code>404</error-code>', 404)}${page('<error-code>410</error-code>', 'broken')}
        ${page('<exception-type>java.lang.IllegalStateException</exception-type>', 'state')}${page('', 'any')}</web-app>`,
    },
  );
  const answer = async (kind) =>
    get(`/a?${kind}`).then(({ status, text, complete }) => `${status} ${text}${complete ? '' : ' (cut)'}`);
  t.equal(await answer('status'), '404 /404,ERROR,404,why,');
  t.equal(await answer('other'), '418 /any,ERROR,418,,');
  t.equal(await answer('own'), '404 begun ');
  t.equal(await answer('subclass'), '500 /state,ERROR,500,none left,SoldOut');
  t.equal(await answer('wrapped'), '500 /state,ERROR,500,outer,SoldOut');
  t.equal(await answer('unlisted'), '500 /any,ERROR,500,,RangeError');
  t.equal(await answer('committed'), '200 begun /state,INCLUDE,500,late,SoldOut (cut)');
  t.match(await answer('broken'), /^410 <!doctype html>/i);
});

t.test('corners in which Tomcat was asked', async (t) => {
  const { get, app } = await serve(
    t,
    {
      a: (request, response) => to(request, request.getParameter('to')).include(request, response),
      b: (request, response) =>
        response.getWriter().print(request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO)),
      again: (request, response) =>
        request.getDispatcherType() === 'ASYNC'
          ? response.getWriter().print(request.getPathInfo())
          : request.startAsync().dispatch(),
    },
    (_, app) => app.findChild('again').setAsyncSupported(true),
  );
  t.equal((await get('/a?to=/b/.')).text, 'null');
  app.findChild('b').unavailable(null);
  t.equal((await get('/a?to=/b')).status, 503);
  app.setDispatchersUseEncodedPaths(false);
  t.equal((await get('/again/x%20y')).text, '/x y');
});
