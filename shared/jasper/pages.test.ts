import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { build } from 'esbuild';
import t from 'tap';
import { describeError } from '../logging/formatRecord.js';
import { captureLog } from '../course/harness/captureLog.js';
import { request } from '../course/harness/RawClient.js';
import { startBase } from '../course/harness/startBase.js';
import { writeFiles } from '../course/harness/temporaryFolder.js';
import { until } from '../dev/testing/until.js';
import { packageRoot } from '../util/packageRoot.js';

const log = captureLog();
const C = '<%@ taglib prefix="c" uri="jakarta.tags.core" %>';
const FN = '<%@ taglib prefix="fn" uri="jakarta.tags.functions" %>';
const T = '<%@ taglib prefix="t" tagdir="/WEB-INF/tags" %>';
const OWN = '<%@ taglib prefix="o" uri="urn:own" %>';
const OLD_PAGE = `${C}${T}\${1} #{2} <c:out value="\${3}\\#"/> <t:four/>`;
const tld = (uri, inside) => `<taglib><uri>${uri}</uri>${inside}</taglib>`;
const tag = (name, type) => `<tag><name>${name}</name><tag-class>${type}</tag-class></tag>`;
const servlet = (name, inside, parameters = {}) =>
  `<servlet><servlet-name>${name}</servlet-name>${inside}${Object.entries(parameters)
    .map(
      ([key, value]) =>
        `<init-param><param-name>${key}</param-name><param-value>${value}</param-value></init-param>`,
    )
    .join('')}</servlet>`;
const NO_CACHE = '<Context><Resources cachingAllowed="false"/></Context>';

const started = startBase(t, {
  'webapps/app/META-INF/context.xml': NO_CACHE,
  'webapps/app/WEB-INF/web.xml': `<web-app>
    ${servlet('broken', '<jsp-file>/WEB-INF/broken.jsp</jsp-file><load-on-startup>1</load-on-startup>')}
    <servlet-mapping><servlet-name>broken</servlet-name><url-pattern>/broken</url-pattern></servlet-mapping>
    <error-page><exception-type>RangeError</exception-type><location>/WEB-INF/range.jsp</location></error-page>
    <jsp-config>
      <taglib><taglib-uri>urn:mapped</taglib-uri><taglib-location>/WEB-INF/own.tld</taglib-location></taglib>
      <jsp-property-group>
        <url-pattern>/strict/*</url-pattern>
        <scripting-invalid>true</scripting-invalid>
        <error-on-el-not-found>true</error-on-el-not-found>
        <error-on-undeclared-namespace>true</error-on-undeclared-namespace>
      </jsp-property-group>
    </jsp-config></web-app>`,
  'webapps/app/WEB-INF/broken.jsp': '${1 +}',
  'webapps/app/WEB-INF/range.jsp': '<%@ page isErrorPage="true" %>out of range: <%= exception.message %>',
  'webapps/app/WEB-INF/own.tld': tld(
    'urn:own',
    tag('hasty', 'shop.Hasty') +
      tag('lost', 'shop.Lost') +
      tag('cart', 'shop.Cart') +
      tag('depth', 'shop.Depth'),
  ),
  'webapps/app/WEB-INF/classes/shop/Cart.ts':
    'export default class Cart { static made = 0; count: number = ++Cart.made }',
  'webapps/app/WEB-INF/classes/shop/Hasty.ts': `import { SimpleTagSupport } from 'tomkit/jsp';
    export default class Hasty extends SimpleTagSupport { doTag() { void this.getJspBody()!.invoke(); } }`,
  'webapps/app/WEB-INF/lib/node_modules/badges/package.json': '{}',
  'webapps/app/WEB-INF/lib/node_modules/badges/META-INF/badges.tld': tld(
    'urn:badges',
    '<tag-file><name>new</name><path>/META-INF/tags/new.tag</path></tag-file>',
  ),
  'webapps/app/WEB-INF/lib/node_modules/badges/META-INF/tags/new.tag': 'NEW',
  'webapps/app/WEB-INF/tags/box.tag': '<%@ attribute name="size" type="int" %>\n<jsp:doBody/>${10 % size}',
  'webapps/app/WEB-INF/tags/again.tag': `${C}${T}<c:if test="true"><t:again/></c:if>`,
  'webapps/app/WEB-INF/bad.jspf': 'fine\n${1 +}',
  'webapps/app/WEB-INF/classes/shop/Depth.ts': `import { SimpleTagSupport } from 'tomkit/jsp';
    const depthOf = (tag) => (tag === null ? 0 : 1 + depthOf(tag.getParent()));
    export default class Depth extends SimpleTagSupport {
      doTag() { this.getJspContext().getOut().print(depthOf(this.getParent())); } }`,
  'webapps/v23/WEB-INF/web.xml':
    '<!DOCTYPE web-app PUBLIC "-//Sun Microsystems, Inc.//DTD Web Application 2.3//EN" "web-app_2_3.dtd"><web-app/>',
  'webapps/v23/WEB-INF/tags/four.tag': '${4}',
  'webapps/v23/a.jsp': OLD_PAGE,
  'webapps/v23/asks.jsp': '<%@ page isELIgnored="false" %>${1} #{2}',
  'webapps/v24/WEB-INF/web.xml': '<web-app xmlns="http://java.sun.com/xml/ns/j2ee" version="2.4"/>',
  'webapps/v24/WEB-INF/tags/four.tag': '${4}',
  'webapps/v24/a.jsp': OLD_PAGE,
  'webapps/fixed/META-INF/context.xml': NO_CACHE,
  'webapps/fixed/WEB-INF/web.xml': `<web-app>${servlet(
    'jsp',
    '<servlet-class>org.apache.jasper.servlet.JspServlet</servlet-class>',
    { development: false, trimSpaces: 'single' },
  )}</web-app>`,
  'webapps/fixed/a.jsp': '${1}\n\n${2}',
});

let count = 0;
const write = async (files, app = 'app') =>
  writeFiles(path.join((await started).base, 'webapps', app), files);
const get = async (target, options) => request((await started).port, `/app/${target}`, options);

async function run(source, name = `p${count++}.jsp`) {
  await write({ [name]: source });
  return get(name);
}

const text = async (source) => (await run(source)).text;

t.test('scripting is TypeScript', async (t) => {
  t.setTimeout(120_000);
  t.equal(await text('<% for (const n of [1, 2] as number[]) { %><%= n * 2 // twice\n%>,<% } %>'), '2,4,');
  t.equal(
    await text('<% if (false) { %>a<% } %><% else { %>b<% } %><% switch (1) { %><% case 1: %>c<% } %>'),
    'bc',
  );
  t.equal(await text('<%= await Promise.resolve("%\\>") %> <%= null %> <%= `a\n b` %>'), '%> null a\n b');
  t.equal(
    await text(
      '<jsp:scriptlet><![CDATA[const a = 1 < 2;]]></jsp:scriptlet><jsp:expression>a</jsp:expression>',
    ),
    'true',
  );
  t.equal(
    await text(`<%= [request.getMethod(), response.getStatus(), session.isNew(), application.getContextPath(),
      config.getServletName(), page === this, pageContext.getOut() === out, exception] %>`),
    'GET,200,true,/app,jsp,true,true,',
  );
  t.equal(
    await text(
      `${C}<% let n = 0; %><c:forEach begin="1" end="<%= 2 + 7 %>"><%= ++n %><% if (n === 3) return; %></c:forEach>!`,
    ),
    '123',
  );
  t.equal(
    await text(`${C}<c:set var="kept"><% out.print('in') %></c:set><% out.print('out') %>\${kept}`),
    'outin',
  );
  t.equal(
    await text(`<%@ page import="java.util.*, shop.*" %><%! import { basename } from 'node:path';
      import Same from './WEB-INF/classes/shop/Cart.js'; %><jsp:useBean id="cart" class="shop.Cart"/><%=
      [basename('/a/b'), Same === Cart, cart instanceof Cart] %> \${Cart.made}`),
    'b,true,true 1',
  );
  t.equal(
    await text(`${C}<% async function* rows() { try { yield* [1, 2, 3]; } finally { out.print('closed'); } }
      %><c:forEach var="n" items="<%= rows() %>" end="1">\${n}</c:forEach>`),
    '12closed',
    'a loop takes an async iterable, and closes it',
  );
  await write({ 'WEB-INF/tags/sum.tag': '<%@ attribute name="a" type="double" %><%= a + 1 %>' });
  t.equal(await text(`${T}<t:sum a="2"/>`), '3');
});

t.test('the core tags are plain statements, and scriptlets and handlers cannot tell', async (t) => {
  const loop = (inside) => `${C}<c:forEach var="n" begin="1" end="3">${inside}</c:forEach>`;
  t.equal(await text(loop('${n}<% if (pageContext.getAttribute("n") === 2) break; %>')), '12');
  t.equal(await text(loop('<c:if test="true"><% break; %>x</c:if>${n}')), '123', 'break leaves its own tag');
  t.equal(
    await text(`${C}<% if (false) %>\${1}<% if (false) %><c:out value="2"/><% if (true) %><%= 3 %>`),
    '3',
  );
  t.equal(await text(`${C}${OWN}<c:if test="true"><c:catch><o:depth/></c:catch></c:if><o:depth/>`), '20');
  t.equal(
    await text(`${C}<c:out value="a" default="\${b = 1}"/>\${b}`),
    'a1',
    'every attribute is evaluated',
  );
  await run(loop('<c:if test="${n > 1}">a<%-- --%>b</c:if>'), 'plain.jsp');
  const work = (await started).context('/app').getWorkPath();
  const code = fs.readFileSync(path.join(work, 'org/apache/jsp/plain_jsp.js'), 'utf8');
  t.match(code, /while \(.*\n *\/\/ <c:if test="\$\{n > 1\}">\n.*\n *if \(.*\n *out\.write\("ab"\);/);
});

t.test("the Servlet API needs no import, and gives way to a page's own names", async (t) => {
  const gone = await run(
    '<% response.setStatus(HttpServletResponse.SC_GONE) %><%= new Cookie("a", "b").getValue() %>',
  );
  t.same([gone.status, gone.text], [410, 'b']);
  t.equal(await text('${HttpServletResponse.SC_OK} ${PageContext.SESSION_SCOPE}'), '200 3');
  t.equal(
    await text(
      '<%! import { Cookie } from "tomkit/servlet"; class Tag {} %><%= Cookie.name + Tag.SKIP_BODY %>',
    ),
    'Cookieundefined',
  );
  t.equal(await text(`${C}<c:set var="Cookie" value="\${{'name': 'mine'}}"/>\${Cookie.name}`), 'mine');
});

t.test("an error page can call Java's methods of any error", async (t) => {
  await write({
    'sorry.jsp': `<%@ page isErrorPage="true" %><%= [exception instanceof TypeError, exception.getMessage(),
      exception.getCause().getMessage(), exception.getCause().getCause()] %> <% exception.printStackTrace(out) %>`,
  });
  const thrower =
    '<%@ page errorPage="sorry.jsp" %>\n<% throw new TypeError("a", { cause: new Error("b") }) %>';
  t.match(await text(thrower), /^true,a,b, TypeError: a\n.*\.jsp:2/);
});

t.test('${…} is text under a web.xml of 2.3, and #{…} under one of 2.4 too', async (t) => {
  const { port } = await started;
  const answer = async (target) => (await request(port, target)).text;
  t.equal(await answer('/v23/a.jsp'), '${1} #{2} ${3}\\# ${4}');
  t.equal(await answer('/v23/asks.jsp'), '1 #{2}');
  t.equal(await answer('/v24/a.jsp'), '1 #{2} 3\\# 4');
});

t.test('a page is compiled once, and again when any of its files changes', async (t) => {
  t.setTimeout(120_000);
  const page = (word) => `${T}<%! let hits = 0;
    function jspInit() { this.log('${word} begins'); } function jspDestroy() { this.log('${word} ends'); }
    %>${word} <%= ++hits %> <%@ include file="part.jspf" %> <t:mark/>`;
  await write({ 'live.jsp': page('old'), 'part.jspf': 'p', 'WEB-INF/tags/mark.tag': 'm' });
  const together = await Promise.all([1, 2, 3].map(() => get('live.jsp')));
  t.same(together.map((each) => each.text).sort(), ['old 1 p m', 'old 2 p m', 'old 3 p m']);
  await write({ 'part.jspf': 'part' });
  t.equal((await get('live.jsp')).text, 'old 1 part m');
  await write({ 'WEB-INF/tags/mark.tag': 'mark' });
  t.equal((await get('live.jsp')).text, 'old 1 part mark');
  t.equal((await run('<% oops( %>', 'live.jsp')).status, 500);
  t.equal((await run(page('newer'), 'live.jsp')).text, 'newer 1 part mark');
  const app = (await started).context('/app');
  t.match(
    fs.readFileSync(path.join(app.getWorkPath(), 'org/apache/jsp/live_jsp.ts'), 'utf8'),
    'class live_jsp extends',
  );
  fs.rmSync(path.join((await started).base, 'webapps/app/live.jsp'));
  t.match(await get('live.jsp'), { status: 404, text: /There is no page \/live\.jsp/ });
  const thrice = Array(3).fill(['old begins', 'old ends']).flat();
  t.same(log.text().match(/\w+ (begins|ends)/g), [...thrice, 'newer begins', 'newer ends']);

  t.equal((await get('broken')).status, 500);
  await write({ 'WEB-INF/broken.jsp': 'mended' });
  t.equal((await get('broken')).text, 'mended', 'a jsp-file that was broken at the start');

  const fixed = async () => (await request((await started).port, '/fixed/a.jsp')).text;
  t.equal(await fixed(), '1 2');
  await write({ 'a.jsp': 'changed' }, 'fixed');
  t.equal(await fixed(), '1 2', 'but not outside development');
});

t.test('tag libraries are found by scanning, by web.xml and by path', async (t) => {
  t.equal(await text('<%@ taglib prefix="b" uri="urn:badges" %><b:new/>'), 'NEW');
  await write({ 'WEB-INF/deep/cut.tld': '<taglib>' });
  for (const uri of ['urn:own', 'urn:mapped', 'WEB-INF/own.tld'])
    t.equal(await text(`<%@ taglib prefix="o" uri="${uri}" %>found`), 'found', uri);
  fs.rmSync(path.join((await started).base, 'webapps/app/WEB-INF/deep'), { recursive: true });
});

t.test('methods, precompiling, error pages, buffers and imports', async (t) => {
  await write({ 'any.jsp': 'ran', 'hop.jsp': 'lost<jsp:forward page="any.jsp"/>' });
  const answer = async (method) =>
    get('any.jsp', { method }).then((each) => [each.status, each.text.slice(0, 3)]);
  t.same(await Promise.all(['POST', 'HEAD', 'OPTIONS', 'PUT'].map(answer)), [
    [200, 'ran'],
    [200, ''],
    [200, ''],
    [405, '<!d'],
  ]);
  t.strictSame((await get('any.jsp?jsp_precompile')).text, '');
  t.equal(await text('before<jsp:include page="hop.jsp"/>after'), 'ran', 'a forward from an included page');
  t.match(await run('<% throw new RangeError("far") %>'), { status: 500, text: 'out of range: far' });
  const late = await text(
    '<%@ page errorPage="/WEB-INF/range.jsp" %>sent <% await out.flush(); throw "late" %>',
  );
  t.equal(late, 'sent out of range: late', 'once committed, the error page is included');
  t.equal((await run('<%@ page errorPage="self.jsp" %>${1 % 0}', 'self.jsp')).status, 500);
  const down =
    '<%! import { UnavailableException } from "tomkit/servlet" %><% throw new UnavailableException("x") %>';
  t.same(
    [(await run(down)).status, (await get('any.jsp')).status],
    [503, 200],
    'one page does not take all down',
  );
  t.equal(await text(`${C}<c:import url="http://127.0.0.1:${(await started).port}/app/any.jsp"/>`), 'ran');
});

t.test('core tags that cannot mean what they say are refused at their line', async (t) => {
  const cases = {
    '<c:choose>\n<!-- a --><c:when test="true"/></c:choose>': ':2: <c:choose> can hold only',
    '<c:choose><c:otherwise/>\n<c:when test="true"/></c:choose>': ':2: otherwise must come last',
    '<c:set var="a" value="1">2</c:set>': ':1: <c:set> has both a value and a body',
  };
  for (const [source, message] of Object.entries(cases)) {
    t.equal((await run(C + source)).status, 500, source);
    t.match(describeError(log.records.at(-1).error), message);
  }
});

t.test('a whole double in a collection of the session is a number that can be stored', async (t) => {
  await write({
    'WEB-INF/stored.jspf': `<%! import { inspect } from 'node:util'; %><%= inspect(session.getAttribute('m')) %>`,
  });
  const fill = (scope) => `${C}<jsp:useBean id="m" class="java.util.HashMap" scope="${scope}"/><c:set
    target="\${m}" property="a" value="\${4 / 2}"/>\${m.put('b', [{1.0}]); m.b.add(3.0); ''}`;
  t.equal(await text(`${fill('page')}\${m}`), '{a=2.0, b=[[1.0], 3.0]}');
  const move = '<c:set var="m" value="${m}" scope="session"/>';
  for (const source of [fill('session'), fill('page') + move]) {
    const stored = await text(`${source}<%@ include file="WEB-INF/stored.jspf" %>`);
    t.equal(stored, "Map(2) { 'a' => 2, 'b' => [ Set(1) { 1 }, 3 ] }");
  }
});

t.test('an endless loop lets other requests in, and ends when its client goes', async (t) => {
  const loop = '<c:forEach begin="0" end="9000000000000">0123456789</c:forEach>';
  await write({
    'endless.jsp': `${C}<% try { %>${loop}<% } finally { application.log('left the loop') } %>`,
  });
  const before = log.records.length;
  const socket = net.connect((await started).port, '127.0.0.1');
  socket.write('GET /app/endless.jsp HTTP/1.1\r\nHost: localhost\r\n\r\n');
  await once(socket, 'data');
  t.equal(await text('served'), 'served');
  socket.destroy();
  await until(() => log.text().includes('left the loop'));
  await get('any.jsp');
  t.same(
    log.records.slice(before).filter(({ level }) => level === 'error'),
    [],
  );
});

t.test('the servlet brings no part of the compiler with it', async (t) => {
  const entry = 'shared/jasper/JspServlet.ts';
  const options = {
    absWorkingDir: packageRoot,
    bundle: true,
    write: false,
    metafile: true,
    packages: 'external',
  };
  const { inputs } = (await build({ ...options, entryPoints: [entry], platform: 'node', format: 'esm' }))
    .metafile;
  const loaded = new Set([entry]);
  for (const file of loaded)
    for (const each of inputs[file]?.imports ?? [])
      if (each.kind === 'import-statement') loaded.add(each.path);
  const own = [...loaded].filter((file) => file.includes('/jasper/')).map((file) => path.basename(file));
  t.same(own.sort(), ['JasperException.ts', 'JspServlet.ts', 'Options.ts']);
});

t.test('a page works however it was saved', async (t) => {
  await write({ 'part.jspf': 'é 你好' });
  const saved = {
    'UTF-8 that says nothing': Buffer.from('é 你好'),
    'UTF-8 with a mark': Buffer.from('\ufeffé 你好'),
    'UTF-16 that claims to be UTF-8': Buffer.from('\ufeff<%@ page pageEncoding="UTF-8" %>é 你好', 'utf16le'),
    'a part in UTF-8': Buffer.from('<%@ include file="part.jspf" %>'),
  };
  for (const [how, bytes] of Object.entries(saved)) t.equal(await text(bytes), 'é 你好', how);
  t.equal(await text(Buffer.from('é', 'latin1')), 'é');
  t.match(log.text(), /p\d+\.jsp is not UTF-8 and names no encoding/);
  t.equal((await run('<% const a = 1 %>\r\n<%= a %>', '1(odd)-$name_.v2.jsp')).text, '\r\n1');
});

const JAVA = 'this looks like Java, and scriptlets here are TypeScript';
/** Each page, put after one line of text, and what the log must say of it. */
const MISTAKES = [
  ['<% String name = request.getParameter("name"); %>', `:2: ${JAVA}`],
  ['<%\n// first\nfor (int i = 0; i < 3; i++) { %>x<% } %>', `:4: ${JAVA}`],
  ['<%! private static final long SIZE = 1; %>', `:2: ${JAVA}`],
  ['<%= (String) session.getAttribute("a") %>', `:2: ${JAVA}`],
  ['<%= new java.util.Date() %>', `:2: java is not defined: ${JAVA}`],
  ['<% if ("a".equals("b")) {} %>', `:2: "a".equals is not a function: ${JAVA}`],
  ['<%\nconst a: Date = new Date();\nconst b = ;\n%>', ':4: syntax error: Unexpected ";"'],
  ['<% if (true) { %>\n\n${1}', ':2: syntax error: the brackets'],
  ['<%\n\nnull.x %>', ':4: TypeError'],
  ['<%! function f() {\n throw new Error("deep") } %>\n\n<%= f() %>', ':3: Error: deep'],
  ['<%!\nconst a = missing; %>', ':3: ReferenceError'],
  ['<%!\nimport a from "absent"; a() %>', ':3: cannot find "absent"'],
  ['<% a', ':2: this <% has no closing %>'],
  ['<%-- a', ':2: this <%-- has no closing --%>'],
  ['\n${a', ':3: this ${ has no closing }'],
  ['${a +}', ':2: a value is wanted before "}"'],
  ['${1 = 1}', ':2: only a name or a property'],
  ['#{a}', ':2: #{…} is a deferred expression'],
  [
    '\n\n${pageContext.requst}',
    ':4: PropertyNotFoundException: PageContextImpl has no property "requst". Did you mean "request"?',
  ],
  ['${fn:trim(a)}', ':2: no taglib directive has the prefix "fn"'],
  [FN + '${fn:lenght(a)}', ':2: there is no function fn:lenght\n  Did you mean "length"?'],
  [FN + '${fn:trim()}', ':2: fn:trim takes 1 values, not 0'],
  ['<%@ pgae %>', ':2: "pgae" is not a directive\n  Did you mean "page"?'],
  [
    '<%@ page contenttype="a/b" %>',
    ':2: the page directive has no attribute contenttype\n  Did you mean "contentType"?',
  ],
  ['<%@ page session="no" %>', ':2: session cannot be "no"'],
  ['<%@ page buffer="1kb" %>\n<%@ page buffer="2kb" %>', ':3: buffer is "2kb" here, and "1kb" at /'],
  ['<%@ page buffer="1kb" autoFlush="false" %>\n<%= "x".repeat(2000) %>', ':3: IOException'],
  ['<%@ page import="shop.Crat" %>', 'Did you mean "shop.Cart"?'],
  ['<%@ attribute name="a" %>', ':2: the attribute directive cannot be used in a page'],
  [
    '<%@ include file="/WEB-INF/bda.jspf" %>',
    ':2: there is no file /WEB-INF/bda.jspf\n  Did you mean "bad.jspf"?',
  ],
  ['<%@ include file="../../conf/web.xml" %>', ':2: there is no file'],
  ['<%@ include file="/WEB-INF/bad.jspf" %>', '/WEB-INF/bad.jspf:2: a value is wanted'],
  ['<%@ include file="loop.jsp" %>', ':2: a file includes itself', 'loop.jsp'],
  [
    '<%@ taglib prefix="o" uri="urn:onw" %>',
    ':2: no tag library has the URI "urn:onw"\n  Did you mean "urn:own"?',
  ],
  [
    '<%@ taglib prefix="f" uri="jakarta.tags.sql" %>',
    ':2: "jakarta.tags.sql" is not a part of JSTL that tomkit has',
  ],
  [C + '<c:foreach/>', ':2: there is no tag <c:foreach>\n  Did you mean "forEach"?'],
  [C + '<c:if tset="1"/>', ':2: <c:if> has no attribute tset\n  Did you mean "test"?'],
  [C + '<c:if/>', ':2: <c:if> needs the attribute test'],
  [C + '<c:if test=true/>', ':2: the attribute test has no value in quotes'],
  [C + '<c:set var="${a}"/>', ':2: var of <c:set> cannot be an expression'],
  [C + '<c:set var="a" scope="global"/>', ':2: scope cannot be "global"'],
  [C + '<c:if test="1">\n</c:forEach>', ':2: this <c:if> has no </c:if>\n  Line 3 has </c:forEach>'],
  [C + '\n</c:if>', ':3: this </c:if> closes nothing'],
  [C + '<c:if test="1">'.repeat(300), ':2: tags are nested more than 200 deep'],
  [C + '\n<c:when test="1"/>', ':3: <c:when> belongs directly in <c:choose>'],
  [C + '\n<c:forEach items="${1}">\n${1}</c:forEach>', ':3: JspTagException: a number has no items'],
  ['<jsp:include page="a.jsp">text</jsp:include>', ':2: <jsp:include> can hold only <jsp:param>'],
  ['\n<jsp:param name="a" value="b"/>', ':3: <jsp:param> belongs directly in <jsp:include> or <jsp:forward>'],
  ['<jsp:include page="a.jsp">\n<jsp:param name="a" value="${1 % 0}"/></jsp:include>', '.jsp:3: ELException'],
  ['<jsp:include page="../../a.jsp">\n<jsp:param name="a" value="b"/></jsp:include>', '.jsp:2: JspException'],
  ['\n<jsp:useBean id="a" class="shop.Crat"/>', '.jsp:3: class "shop.Crat" was not found'],
  ['<% /* Dear reader, */ const b = ; %>', ':2: syntax error'],
  [T + '<t:again/>', 'again.tag:1: JspException: 300 tag files are inside each other'],
  ['<jsp:doBody/>', ':2: <jsp:doBody> can be used only in a tag file'],
  ['<jsp:getProperty name="a" property="b"/>', ':2: JspException: no scope has a bean "a"'],
  [T + '<t:box size="0"/>', '/WEB-INF/tags/box.tag:2: ELException'],
  [T + '<t:box size="1">\n${"a" + 1}</t:box>', '.jsp:3: ELException: "a" is not a whole number'],
  [T + '<t:box>\n<%= 1 %></t:box>', ':3: <t:box> allows no scripting inside it'],
  [OWN + '<o:lost/>', '.jsp:2: class "shop.Lost"'],
  [OWN + '<o:cart/>', ':2: Cart is not a tag handler'],
  [
    OWN + C + '<o:hasty><c:forEach begin="1" end="9000"/></o:hasty>',
    ':2: JspException: Hasty ended before its body did',
  ],
  ['<%= 1 %>', ':2: web.xml has <scripting-invalid>', 'strict/a.jsp'],
  ['${nobody}', ':2: PropertyNotFoundException: no scope has an attribute "nobody"', 'strict/b.jsp'],
  ['<c:out/>', ':2: no taglib directive has the prefix "c"', 'strict/c.jsp'],
  ['<jsp:root/>', ':2: <jsp:root> is only for a page in XML syntax'],
  ['<%@ page pageEncoding="UTF-8" %>\n\xff', ':3: this line is not valid UTF-8'],
];

t.test("a mistake is told by the page's line, and the client sees no source", async (t) => {
  t.setTimeout(180_000);
  for (const [source, wanted, name] of MISTAKES) {
    const before = log.records.length;
    const answer = await run(Buffer.from(`private\n${source}`, 'latin1'), name);
    const told = log.records.slice(before).map(({ error }) => describeError(error));
    t.same([answer.status, answer.text.includes('private')], [500, false]);
    t.match(told.join('\n'), wanted, source.slice(-60));
  }
});
