import fc from 'fast-check';
import t from 'tap';
import { HttpError } from '../../http/HttpError.js';
import { CompressionConfig } from '../CompressionConfig.js';
import { ByteQueue } from '../net/ByteQueue.js';
import { Request } from '../Request.js';
import { ChunkedInputFilter } from './filters/ChunkedInputFilter.js';
import { Http11Settings } from './Http11Settings.js';
import { RequestHeadParser } from './RequestHeadParser.js';

const RUNS = { seed: 2616, numRuns: 2000 };
const settings = Object.assign(new Http11Settings(new CompressionConfig()), {
  maxHttpHeaderSize: 120,
  maxHeaderCount: 4,
  maxExtensionSize: 12,
  maxTrailerSize: 30,
  allowedTrailerHeaders: ['a'],
});

/** Feeds text in pieces until `step` says it is done. Gives the outcome and what was left for the next request. */
function feed(text, sizes, step) {
  const input = new ByteQueue();
  try {
    for (let at = 0, turn = 0; at < text.length; turn++) {
      // A socket gives a short read as text, and a long one as a Buffer.
      const piece = text.slice(at, (at += sizes[turn % sizes.length]));
      input.push(piece.length % 2 === 0 ? piece : Buffer.from(piece, 'latin1'));
      const result = step(input);
      if (result) return { ...result, left: input.length + Math.max(text.length - at, 0) };
    }
    return 'incomplete';
  } catch (error) {
    if (error instanceof HttpError) return error.status;
    throw error;
  }
}

function parseHead(text, sizes = [text.length]) {
  const request = new Request(null, null);
  const parser = new RequestHeadParser(request, settings);
  return feed(text, sizes, (input) => parser.parse(input) && { ...request, headers: [...request.headers] });
}

function parseChunks(text, sizes = [text.length]) {
  const request = { trailers: null };
  const filter = new ChunkedInputFilter(request, settings);
  let body = '';
  return feed(text, sizes, (input) => {
    for (let piece; (piece = filter.doRead(input));) body += piece.toString('latin1');
    return filter.isFinished() && { body, trailers: [...(request.trailers ?? [])] };
  });
}

const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });
const bytes = fc
  .uint8Array({ minLength: 1, maxLength: 40 })
  .map((array) => Buffer.from(array).toString('latin1'));
const noise = fc.constantFrom(
  '\r',
  '\n',
  '\r\n',
  ' ',
  '\t',
  ':',
  ';',
  '=',
  '"',
  '\0',
  '\xff',
  '0',
  'f',
  '',
  'x'.repeat(40),
);

/** A good message with a few pieces overwritten, which reaches deeper than random bytes do. */
const damaged = (good) =>
  fc
    .array(fc.tuple(fc.nat(good.length), fc.nat(2), noise), { maxLength: 4 })
    .map((edits) =>
      edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), good),
    );

function holds(t, name, ...property) {
  t.doesNotThrow(() => fc.assert(fc.property(...property), RUNS), name);
}

t.test('the request head', async (t) => {
  const good = '\r\nPOST /a?b HTTP/1.1\r\nHost: x\r\nA: b\r\n c\r\nD:\r\n\r\nrest';
  t.match(parseHead(good), {
    method: 'POST',
    queryString: 'b',
    headers: [
      ['Host', 'x'],
      ['A', 'b c'],
      ['D', ''],
    ],
    left: 4,
  });
  holds(t, 'reads the same however it is split', fc.oneof(damaged(good), bytes), sizes, (text, pieces) => {
    const whole = `${text}\r\n\r\n`;
    return JSON.stringify(parseHead(whole, pieces)) === JSON.stringify(parseHead(whole));
  });
  holds(t, 'never lets a control character into a header', damaged(good), (text) =>
    (parseHead(text).headers ?? []).every((header) => !/[\0\r\n]/.test(header.join(''))),
  );
});

t.test('chunks', async (t) => {
  holds(t, 'give back what was sent', fc.array(bytes), sizes, (chunks, pieces) => {
    const text = chunks.map((chunk) => `${chunk.length.toString(16)}\r\n${chunk}\r\n`).join('');
    const { body, left } = parseChunks(`${text}0\r\n\r\nnext`, pieces);
    return body === chunks.join('') && left === 4;
  });
  const good = '3;a=b\r\nabc\r\n00A\r\n0123456789\r\n0;c\r\nA: b\r\n\r\nrest';
  t.same(parseChunks(good), { body: 'abc0123456789', trailers: [['A', 'b']], left: 4 });
  holds(
    t,
    'read the same however they are split',
    fc.oneof(damaged(good), bytes),
    sizes,
    (text, pieces) => JSON.stringify(parseChunks(text, pieces)) === JSON.stringify(parseChunks(text)),
  );
});
