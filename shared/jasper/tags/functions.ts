import type { FunctionInfo, TagLibraryInfo } from '../api/TagInfo.js';
import type { ELFunction } from '../el/Ast.js';
import { asList, asMap } from '../el/collections.js';
import { ELException } from '../el/ELException.js';
import { describe, show } from '../el/ELSupport.js';
import { trim } from '../el/javaMethods.js';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&#034;',
  "'": '&#039;',
};
/** The same by character code. All five come before the letters, so most characters need no look-up. */
const BY_CODE = Array.from({ length: 64 }, (_, code) => ENTITIES[String.fromCharCode(code)]);

/** As `escapeHtml`, but JSTL spells the two quotes in its own way. */
export function escapeXml(text: string): string {
  let escaped = '';
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= BY_CODE.length || BY_CODE[code] === undefined) continue;
    escaped += text.slice(copied, at) + BY_CODE[code];
    copied = at + 1;
  }
  return copied === 0 ? text : escaped + text.slice(copied);
}

/** Any character of `delimiters` ends a token, and none is empty. */
export function tokensOf(text: string, delimiters: string): string[] {
  const tokens = [''];
  for (const character of text) {
    if (delimiters.includes(character)) tokens.push('');
    else tokens[tokens.length - 1] += character;
  }
  return tokens.filter((token) => token !== '');
}

function length(value: unknown): number {
  if (value == null) return 0;
  const items = typeof value === 'string' ? value : (asList(value) ?? asMap(value)?.entries());
  if (items === undefined) throw new ELException(`${describe(value)} has no length`);
  return items.length;
}

function join(items: unknown, separator: string): string {
  const list = items === null ? [] : asList(items);
  if (list === null) throw new ELException(`${describe(items)} is not a list`);
  return list.map(show).join(separator);
}

/** An end that is negative, or too large, is the end of the text. */
function substring(text: string, start: number, end: number): string {
  return text.slice(Math.max(0, start), end < 0 ? undefined : end);
}

function define(run: (...values: never[]) => unknown, ...parameterTypes: string[]): FunctionInfo {
  return { target: run as ELFunction, parameterTypes };
}

function ofStrings(run: (...values: string[]) => unknown): FunctionInfo {
  return define(run, ...Array<string>(run.length).fill('String'));
}

/** JSTL's functions, which pages give the prefix `fn`. */
export const FUNCTIONS: TagLibraryInfo = {
  tags: new Map(),
  functions: new Map(
    Object.entries({
      contains: ofStrings((text, part) => text.includes(part)),
      containsIgnoreCase: ofStrings((text, part) => text.toUpperCase().includes(part.toUpperCase())),
      endsWith: ofStrings((text, part) => text.endsWith(part)),
      escapeXml: ofStrings(escapeXml),
      indexOf: ofStrings((text, part) => text.indexOf(part)),
      join: define(join, 'Object', 'String'),
      length: define(length, 'Object'),
      replace: ofStrings((text, from, to) => (from === '' ? text : text.replaceAll(from, () => to))),
      split: ofStrings((text, delimiters) => (text === '' ? [''] : tokensOf(text, delimiters))),
      startsWith: ofStrings((text, part) => text.startsWith(part)),
      substring: define(substring, 'String', 'int', 'int'),
      substringAfter: ofStrings((text, part) =>
        text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
      ),
      substringBefore: ofStrings((text, part) => text.slice(0, Math.max(0, text.indexOf(part)))),
      toLowerCase: ofStrings((text) => text.toLowerCase()),
      toUpperCase: ofStrings((text) => text.toUpperCase()),
      trim: ofStrings(trim),
    }),
  ),
};
