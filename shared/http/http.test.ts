import fc from 'fast-check';
import t from 'tap';
import { wholePattern } from '../util/wholePattern.js';
import { parseAcceptLanguage } from './acceptLanguage.js';
import { canonicalAddress, shortAddress } from './address.js';
import { findCharset, ISO_8859_1, UTF_8 } from './Charset.js';
import { generateSetCookie, parseCookies } from './cookies.js';
import { matchesEntityTag } from './entityTags.js';
import { parseHost } from './host.js';
import { formatHttpDate, parseHttpDate } from './httpDate.js';
import { boundaryOf, parseMediaType } from './mediaType.js';
import { isSameName, MimeHeaders } from './MimeHeaders.js';
import { Parameters } from './Parameters.js';
import { encodePath, urlDecode } from './percentEncoding.js';
import { parseContentRange, parseRanges } from './ranges.js';
import { decodeRequestUri } from './uri.js';
import { varyWith } from './vary.js';

function holds(t, name, ...property) {
  t.doesNotThrow(() => fc.assert(fc.property(...property), { seed: 9110, numRuns: 1000 }), name);
}

const madeOf = (...pieces) => fc.array(fc.constantFrom(...pieces)).map((list) => list.join(''));

function pathOf(raw, options) {
  try {
    return decodeRequestUri(raw, options).path;
  } catch (error) {
    return error.status;
  }
}

t.test('URIs', async (t) => {
  for (const [raw, expected, options] of [
    ['/a//b/./c/../d', '/a/b/d'],
    ['/a/..;x/%2e/b+%20%E4%B8%AD', '/b+ 中'],
    ['/a/b/..', '/a'],
    ['/a%3Bb;c', '/a;b'],
    ['/%252e%252e', '/%2e%2e'],
    ...['a', '/..', '/%2e%2E/a', '/a%2fb', '/a%5cb', '/%00', '/%', '/%zz', '/%c0%ae'].map((raw) => [
      raw,
      400,
    ]),
    ['/a%2fb', '/a/b', { encodedSolidusHandling: 'decode' }],
    ['/a%2fb%25', '/a%2fb%25', { encodedSolidusHandling: 'passthrough' }],
    ['/a/b%5c..%5cc', '/a/c', { allowBackslash: true }],
    ['/a;%2F/b', '/a/b'],
    ...[
      '/a/..;/b',
      '/a/.;',
      '/a/%2e/b',
      '/a/.%2E',
      '/a/...;',
      '/a/%2e%2e;/b',
      '/a/;/b',
      '/a;%2F/b',
      '/a%7F',
      '/a%0a',
    ].map((raw) => [raw, 400, { rejectSuspiciousURIs: true }]),
    ['/a;/b/../;', '/a/', { rejectSuspiciousURIs: true }],
    ['/%e9', '/é', { charset: ISO_8859_1 }],
  ]) {
    t.equal(pathOf(raw, options), expected, raw);
  }
  t.same(
    [...decodeRequestUri('/a;x=1;y/b;jsessionid=2').pathParameters],
    [
      ['x', '1'],
      ['jsessionid', '2'],
    ],
  );
  const nasty = madeOf('/', '.', '..', '%2e', '%2f', '%5c', '\\', ';', '%', '%00', 'a');
  holds(t, 'a decoded path never climbs', nasty, fc.boolean(), (raw, lax) => {
    const path = pathOf(`/${raw}`, lax ? { allowBackslash: true, encodedSolidusHandling: 'decode' } : {});
    return path === 400 || (path.startsWith('/') && !/\/\/|\/\.\.?(\/|$)|[\\\0]/.test(path));
  });
  t.equal(encodePath('/a+b c;d'), '/a+b%20c%3Bd');
  holds(t, 'a decoded path, encoded again, means itself', nasty, (raw) => {
    const path = pathOf(`/${raw}`);
    return path === 400 || pathOf(encodePath(path)) === path;
  });
  holds(
    t,
    'encoding is undone by decoding',
    fc.fullUnicodeString(),
    (text) => urlDecode(encodePath(text)) === text,
  );
});

t.test('parameters', async (t) => {
  const parameters = new Parameters().parse('a=1&&b&a=x+y%21&=3&c=%zz&__proto__=4&d==');
  t.same(
    [...parameters.getParameterMap()],
    [
      ['a', ['1', 'x y!']],
      ['b', ['']],
      ['__proto__', ['4']],
      ['d', ['=']],
    ],
  );
  t.equal(parameters.getParseFailedReason(), 'NO_NAME');
  t.equal(new Parameters().parse(Buffer.from('a=%D6%D0'), findCharset('gbk')).getParameter('a'), '中');
  const limited = new Parameters(2).parse('a=1').parse('a=2&a=3');
  t.same(
    [limited.getParameterValues('a'), limited.getParseFailedReason()],
    [['1', '2'], 'TOO_MANY_PARAMETERS'],
  );
  const pairs = fc.array(fc.tuple(fc.fullUnicodeString({ minLength: 1 }), fc.fullUnicodeString()));
  holds(t, 'read what a browser writes', pairs, (list) => {
    const form = new URLSearchParams(list);
    const read = new Parameters().parse(form.toString());
    return list.every(([name]) => read.getParameterValues(name).join() === form.getAll(name).join());
  });
});

t.test('cookies', async (t) => {
  const read = (header) => parseCookies(header).map(({ name, value }) => `${name}=${value}`);
  t.same(read('a=1; b = "2" ;c; bad=x y; =4; d=e=f; g=\xe4\xb8\xad'), ['a=1', 'b=2', 'c=', 'd=e=f', 'g=中']);
  const cookie = {
    name: 'a',
    value: 'b',
    maxAge: 60,
    domain: 'x.test',
    path: '/',
    secure: true,
    httpOnly: true,
  };
  t.equal(
    generateSetCookie(
      {
        ...cookie,
        sameSite: 'Lax',
        attributes: [
          ['Priority', 'High'],
          ['path', '/no'],
        ],
      },
      0,
    ),
    'a=b; Max-Age=60; Expires=Thu, 01 Jan 1970 00:01:00 GMT; Domain=x.test; Path=/; Secure; HttpOnly; SameSite=Lax; Priority=High',
  );
  for (const bad of [
    { value: 'a;b' },
    { value: 'a\r\n' },
    { domain: '.x.test' },
    { path: '/;x' },
    { name: 'a b' },
  ]) {
    t.throws(() => generateSetCookie({ ...cookie, ...bad }), RangeError);
  }
  holds(t, 'a bad cookie spoils none of its neighbours', madeOf(...'a=;", \\\0'), (bad) =>
    /^first=1,(.*,)?last=2$/s.test(read(`first=1;${bad}; last=2`).join()),
  );
  holds(
    t,
    'a value is refused or comes back whole',
    fc.oneof(fc.asciiString(), fc.fullUnicodeString()),
    (value) => {
      try {
        return read(generateSetCookie({ name: 'a', value })).join() === `a=${value}`;
      } catch (error) {
        return error instanceof RangeError;
      }
    },
  );
});

t.test('dates', async (t) => {
  for (const text of [
    'Sun, 06 Nov 1994 08:49:37 GMT',
    'Sunday, 06-Nov-94 08:49:37 GMT',
    'Sun Nov  6 08:49:37 1994',
  ]) {
    t.equal(parseHttpDate(text), 784111777000, text);
  }
  for (const text of ['', '1994', 'Sun, 06 Foo 1994 08:49:37 GMT', 'Foo, 06 Nov 1994 08:49:37 GMT'])
    t.equal(parseHttpDate(text), null);
  holds(
    t,
    'round trip',
    fc.nat(),
    (seconds) => parseHttpDate(formatHttpDate(seconds * 1000)) === seconds * 1000,
  );
});

t.test('ranges and entity tags', async (t) => {
  const read = (header) => parseRanges(header, 10)?.map(({ start, end }) => `${start}-${end}`) ?? null;
  t.same(read('bytes = 0 - 5,5-6'), ['0-5', '5-6']);
  t.same(read('bytes=0-1, -2,4-5'), ['0-1', '8-9', '4-5']);
  t.same(
    [read('bytes=5-'), read('bytes=5-99'), read('bytes=-99'), read('rows=1-2')],
    [['5-9'], ['5-9'], ['0-9'], null],
  );
  for (const header of ['bytes=10-', 'bytes=2-1', 'bytes=-0', 'bytes=0-5,5-6,6-7', 'rows=a', 'bytes=', 'x'])
    t.same(read(header), [], header);
  holds(
    t,
    'ranges never add up to more than twice the resource',
    madeOf('0', '3', '7', '-', '-', ','),
    fc.nat(99),
    (list, length) => {
      const ranges = parseRanges(`bytes=${list}`, length);
      const total = ranges.reduce((sum, { start, end }) => sum + end - start + 1, 0);
      return (
        total <= 2 * length && ranges.every(({ start, end }) => start >= 0 && start <= end && end < length)
      );
    },
  );
  t.same(
    [parseContentRange('bytes 1-2/3'), parseContentRange('bytes 1-3/3')],
    [{ start: 1, end: 2, length: 3 }, null],
  );
  t.equal(matchesEntityTag('"x,", W/"a"', '"a"', 'weak'), true);
  t.equal(matchesEntityTag('W/"a"', 'W/"a"', 'strong'), false);
  t.equal(matchesEntityTag('"a" "b"', '"a"', 'strong'), null);
});

t.test('odd languages and boundaries are read as Tomcat 10.1 reads them', async (t) => {
  const languages = {
    'de-DE;': ['de-DE'],
    'de-DE; ,fr': ['de-DE', 'fr'],
    'de fr,it': ['de', 'fr', 'it'],
    'de/x,fr': ['de', 'fr'],
    'de ; q = 0.5 , fr;q=0.7': ['fr', 'de'],
    'de;q=0.12345,fr;q=0.1': ['de', 'fr'],
    'de;q=,fr': ['fr'],
    'de;q=15,fr': ['fr'],
    'de;q=0.5;x=1,fr;q=0.1': ['fr'],
    '"de",fr': ['fr'],
  };
  for (const [header, tags] of Object.entries(languages)) t.same(parseAcceptLanguage([header]), tags, header);
  const boundaries = {
    '; boundary=a,b; charset=UTF-8': 'a,b',
    ', boundary=a;b': 'a;b',
    '; BOUNDARY = "a;b"': 'a;b',
    '; boundary="a\\b"': 'a\\b',
    '; boundary=x; b c=1; boundary=a': 'a',
    '; charset=UTF-8, boundary=a': null,
  };
  for (const [rest, boundary] of Object.entries(boundaries))
    t.equal(boundaryOf(`multipart/form-data${rest}`), boundary, rest);
});

t.test('media types, languages, hosts and Vary', async (t) => {
  t.match(parseMediaType('Text/HTML; a="b;c" ; Charset="utf-8"'), {
    essence: 'text/html',
    charset: 'utf-8',
    withoutCharset: 'Text/HTML;a="b;c"',
  });
  t.equal(parseMediaType('html'), null);
  t.same(parseAcceptLanguage(['fr;q=0.5, ZH-hant-tw, de;q=0', 'en-us;q=0.9, x;q=y']), [
    'zh-Hant-TW',
    'en-US',
    'fr',
  ]);
  t.same(
    [parseHost('a.test:81'), parseHost('[::1]')],
    [
      { name: 'a.test', port: 81 },
      { name: '[::1]', port: -1 },
    ],
  );
  for (const host of ['a b', 'a_b', '-a', 'a..b', 'a:x', 'a:70000', '[1]'])
    t.equal(parseHost(host), null, host);
  t.equal(parseHost('1.2.3.400').name, '1.2.3.400', 'what is no address may still be a name');
  t.same(['::1', '::ffff:10.0.0.1', 'fe80::'].map(canonicalAddress), [
    '0:0:0:0:0:0:0:1',
    '10.0.0.1',
    'fe80:0:0:0:0:0:0:0',
  ]);
  t.equal(shortAddress('0:0:0:0:0:0:0:1'), '::1');
  t.same([varyWith(['A, b', 'a'], 'C'), varyWith(['a'], 'A'), varyWith(['*'], 'c')], ['a,b,C', 'a', '*']);
});

t.test('charsets', async (t) => {
  t.equal(ISO_8859_1.encode('é中😀').toString('latin1'), 'é??');
  t.equal(findCharset('utf-16').encode('a').toString('hex'), 'feff0061');
  t.same(['utf8', 'nonsense', 'base64', 'constructor', ''].map(findCharset), [UTF_8, null, null, null, null]);
  const encoder = UTF_8.newEncoder();
  t.equal(Buffer.concat([encoder.write('a\ud83d'), encoder.write('\ude00')]).toString(), 'a😀');
  const decoder = findCharset('GBK').newDecoder();
  t.equal(decoder.write(Buffer.of(0xd6)) + decoder.write(Buffer.of(0xd0)), '中');
});

t.test('headers', async (t) => {
  const headers = new MimeHeaders();
  for (const name of ['A', 'B', 'a', 'C']) headers.add(name, name);
  t.same(
    [headers.getAll('a'), headers.names(), headers.get('constructor')],
    [['A', 'a'], ['A', 'B', 'C'], null],
  );
  t.same(
    ['a', 'b', 'z'].map((name) => headers.isRepeated(name)),
    [true, false, false],
  );
  t.same(
    [isSameName('X-Az', 'x-aZ'), isSameName('a^', 'a~'), isSameName('@', '`'), isSameName('k', '\u212a')],
    [true, false, false, false],
    'only letters have a case, and the Kelvin sign is no K',
  );
  headers.set('a', 'new');
  headers.remove('b');
  t.same(
    [...headers],
    [
      ['A', 'new'],
      ['C', 'C'],
    ],
  );
});

t.test("Java's patterns", async (t) => {
  t.same(
    ['a', 'b', 'ab'].map((text) => wholePattern('a|b').test(text)),
    [true, true, false],
  );
  t.ok(wholePattern(String.raw`(?i)\Q1.2\Ef[\p{Digit}d]\p{XDigit}{2}+`).test('1.2FD0a'));
  for (const source of ['a)|(b', String.raw`\p{L}`, '[a[b]]', 'a++'])
    t.throws(() => wholePattern(source), /not a regular/);
});

t.test('no text makes a parser throw', async (t) => {
  const parsers = [
    parseCookies,
    parseHttpDate,
    parseMediaType,
    parseHost,
    parseContentRange,
    (text) => parseRanges(text, 10),
    (text) => parseAcceptLanguage([text]),
    (text) => matchesEntityTag(text, '"a"', 'weak'),
    (text) => new Parameters().parse(text),
  ];
  const text = fc.oneof(fc.string16bits(), madeOf(...'a1/;=,"\\ -%&:[].', 'W/', 'q=', 'bytes='));
  holds(t, 'whatever it is', text, (value) => parsers.forEach((parse) => parse(value)));
});
