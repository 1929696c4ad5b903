import { types } from 'node:util';
import { formatLocation } from '../../util/LocatedError.js';
import type { TagInfo, TagPlugin, TagPluginContext, TagVariableInfo } from '../api/TagInfo.js';
import { coerceToType } from '../el/ELSupport.js';
import { asCondition, asText, type Code, ELGenerator, literal } from './ELGenerator.js';
import {
  type AttributeValue,
  type CustomTag,
  type ELExpression,
  isBlank,
  type Mark,
  type Node,
  type ScriptingElement,
} from './Node.js';
import type { PageLinks } from './PageLinks.js';
import { quote, ServletWriter } from './ServletWriter.js';

/** The name under which generated code finds its PageLinks. */
export const LINKS_MODULE = 'jasper:page';

export interface GeneratorInput {
  readonly path: string;
  readonly className: string;
  readonly nodes: readonly Node[];
  readonly scripts: readonly ScriptingElement[];
  readonly links: PageLinks;
  /** Null for a page. */
  readonly tagFile: TagInfo | null;
  /** What a blank piece of text becomes, or null to keep it. */
  readonly blank: string | null;
}

/** What encloses the code that is being written. All but `inlined` are JavaScript. */
interface Place {
  /** The nearest handler. */
  readonly parent: string;
  /** The tags between here and that handler which have none, each as the variable that its plug-in shares. */
  readonly inlined: readonly string[];
  /** The statement that ends the page. */
  readonly skipPage: string;
}

const THROW_SKIP = 'throw new _jspx.SkipPageException();';
const IMPLICIT_OBJECTS = 'request response session application config page jspContext exception'.split(' ');
const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof var void while with yield`;
const TAKEN = new Set(['pageContext', 'out', ...IMPLICIT_OBJECTS, ...RESERVED.split(/\s+/)]);

/** Writes the class of a page or a tag file. With no scripting it is plain JavaScript, and needs no transform. */
export class Generator {
  readonly #out: ServletWriter;
  readonly #expressions: ELGenerator;
  #variableCount = 0;
  /** What `_line` is sure to hold at this point of the code, if anything. */
  #knownLine: string | null = null;

  constructor(private readonly input: GeneratorInput) {
    this.#out = new ServletWriter({ file: input.path, line: 1 });
    this.#expressions = new ELGenerator(input.links);
  }

  generate(): ServletWriter {
    const { className, scripts, links, tagFile } = this.input;
    const out = this.#out;
    out.line(`'use strict';`);
    out.line(`const _jspx = require('${LINKS_MODULE}');`);
    const fillIn = out.reserveLine();
    if (scripts.length > 0)
      for (const name of links.importedNames()) out.line(`const ${name} = _jspx.classes.get('${name}');`);
    const declarations = scripts.filter(({ kind }) => kind === 'declaration');
    for (const { code, mark } of declarations) out.verbatim(code, mark);
    out.line('');
    this.#block(
      `module.exports = class ${className} extends _jspx.${tagFile ? 'TagFileBase' : 'HttpJspBase'} {`,
      () => {
        out.line('constructor() { super(_jspx.settings); }');
        if (tagFile === null && declarations.length > 0) {
          out.line(`init() { if (typeof jspInit === 'function') return jspInit.call(this); }`);
          out.line(`destroy() { if (typeof jspDestroy === 'function') return jspDestroy.call(this); }`);
        }
        out.line('');
        this.#block('async _jspService(pageContext, out) {', () => this.#service());
      },
      '};',
    );
    fillIn(`const { ${Object.keys(links.constants).join(', ')} } = _jspx.constants;`);
    return out;
  }

  #service(): void {
    const { nodes, scripts, tagFile } = this.input;
    if (scripts.length > 0)
      this.#out.line(`var { ${IMPLICIT_OBJECTS.join(', ')} } = _jspx.implicitObjects(pageContext);`);
    this.#declare(tagFile?.attributes.keys() ?? [], 'getAttribute');
    const [parent, skipPage] = tagFile ? ['this', THROW_SKIP] : ['null', 'return;'];
    this.#guarded(nodes, { parent, inlined: [], skipPage });
  }

  /** `_line` says where the page was when something threw, even if the stack trace has lost it. */
  #guarded(nodes: readonly Node[], place: Place): void {
    this.#out.line(`let _line = ${this.#lineOf(this.#out.mark)};`);
    const blame = '} catch (_error) { throw _jspx.blame(_error, _line); }';
    this.#block('try {', () => this.#nodes(nodes, place), blame);
  }

  #nodes(nodes: readonly Node[], place: Place): void {
    let text = '';
    let textMark = this.#out.mark;
    nodes.forEach((node, index) => {
      if (node.kind === 'text') {
        if (text === '') textMark = node.mark;
        text += isBlank(node) ? (this.input.blank ?? node.text) : node.text;
        if (nodes[index + 1]?.kind === 'text') return;
        if (text !== '') this.#out.line(`out.write(${quote(text)});`, textMark);
        text = '';
      } else if (node.kind === 'scriptlet') {
        // Nothing may come between two scriptlets, since the second may start with "else" or "case".
        this.#out.verbatim(node.code, node.mark);
        this.#knownLine = null;
      } else if (node.kind === 'declaration') return;
      else if (mayWantOneStatement(nodes[index - 1])) this.#block('{', () => this.#node(node, place));
      else this.#node(node, place);
    });
  }

  #node(node: CustomTag | ELExpression | ScriptingElement, place: Place): void {
    const out = this.#out;
    if (node.kind === 'el') {
      out.comment(node.source, node.mark);
      this.#at(node.mark);
      out.line(`out.write(${asText(this.#expression(node))});`);
    } else if (node.kind !== 'tag') this.#script('out.print(', node, ');');
    else {
      out.comment(startTagOf(node), node.mark);
      const { handler } = node.info;
      if (typeof handler === 'object' && 'plugin' in handler) this.#inlineTag(node, handler.plugin, place);
      else this.#handledTag(node, place);
    }
  }

  #expression({ source }: ELExpression): Code {
    return this.#expressions.generate(this.input.links.treeOf(source));
  }

  #script(start: string, { code, mark }: ScriptingElement, end: string): void {
    this.#at(mark);
    // A comment at the end of the author's code would swallow ours.
    this.#out.verbatim(start + code + (code.includes('//') ? '' : end), mark);
    if (code.includes('//')) this.#out.line(end);
  }

  /** The value of an attribute, as its type. Any that takes more than a line is first put in a constant. */
  #value({ info }: CustomTag, name: string, value: AttributeValue, place: Place): string {
    const { type = null, fragment = false } = info.attributes.get(name) ?? {};
    if (value.kind === 'text') return typedLiteral(value.text, type);
    if (value.kind === 'el') {
      this.#at(value.mark);
      return typed(this.#expression(value), type);
    }
    const constant = this.#variable('value');
    if (value.kind !== 'named') this.#script(`const ${constant} = (`, value, ');');
    else if (fragment) this.#fragment(`const ${constant} = `, value.body, place, ';');
    else {
      this.#capture(constant, () => this.#nodes(value.body, place));
      return typed({ js: `${constant}.getString()`, type: 'string' }, type);
    }
    return typed({ js: constant }, type);
  }

  /** Leaves in a new constant the BodyContent that has taken what `writeBody`'s code prints. */
  #capture(constant: string, writeBody: () => void): void {
    this.#out.line(`const ${constant} = (out = pageContext.pushBody());`);
    const restore = `_jspx.restoreOut(pageContext, ${constant}.getEnclosingWriter())`;
    this.#block('try {', writeBody, `} finally { out = ${restore}; }`);
  }

  /** A tag that has a plug-in becomes plain statements, and no handler is made. */
  #inlineTag(node: CustomTag, plugin: TagPlugin, place: Place): void {
    const attributes = new Map<string, string>();
    const computed = [...node.attributes.values()].filter(({ kind }) => kind !== 'text');
    const keep = (code: string): string => {
      const constant = this.#variable('value');
      this.#out.line(`const ${constant} = ${code};`);
      return constant;
    };
    for (const [name, value] of node.attributes) {
      const code = this.#value(node, name, value, place);
      // Several are evaluated here, in the order in which they were written, whatever order the plug-in uses them in.
      attributes.set(name, value.kind === 'el' && computed.length > 1 ? keep(code) : code);
    }
    if (computed.length !== 1) this.#at(node.mark);
    const shared = this.#variable(node.name.replace(/^.*:/, ''));
    const writeBody = (): void => {
      const write = (): void => this.#nodes(bodyOf(node), { ...place, inlined: [...place.inlined, shared] });
      // Jasper runs every body in a do-while, so a scriptlet's break or continue goes no further than its tag.
      if (!plugin.isLoop && node.body.some(mayJump)) this.#block('do {', write, '} while (false);');
      else write();
    };
    const context: TagPluginContext = {
      attributes,
      hasBody: node.body.length > 0,
      variable: shared,
      parentVariable: place.inlined.at(-1) ?? '',
      keep,
      line: (code) => this.#out.line(code, node.mark),
      block: (opening, inside, closing) => this.#block(opening, inside, closing, node.mark),
      markLine: () => this.#at(node.mark),
      skipPage: () => this.#out.line(place.skipPage, node.mark),
      writeBody,
      captureBody: () => {
        const constant = this.#variable('body');
        this.#capture(constant, writeBody);
        this.#at(node.mark);
        return constant;
      },
    };
    plugin.doTag(context);
  }

  #handledTag(node: CustomTag, place: Place): void {
    const { links } = this.input;
    const { info, mark, body } = node;
    const out = this.#out;
    const tag = this.#variable('tag');
    // An app's handler may count its parents, so each tag that has no handler is given a stand-in.
    const needsStandIns = typeof info.handler === 'string' && place.inlined.length > 0;
    const parent = needsStandIns ? `_jspx.standIns(${place.parent}, ${place.inlined.length})` : place.parent;
    const inside = { parent: `${tag}.handler`, inlined: [], skipPage: place.skipPage };
    this.#at(mark);
    out.line(`const ${tag} = ${links.constantOf(node)}.begin(pageContext, ${parent});`, mark);
    for (const [name, value] of node.attributes) {
      const set = (): void =>
        out.line(`${tag}.set(${quote(name)}, ${this.#value(node, name, value, inside)});`);
      if (value.kind !== 'named' || value.omit === null) set();
      else {
        const omit = this.#value(node, '', value.omit, inside);
        this.#block(`if (!_el.isTrue(${omit})) {`, set);
      }
    }
    this.#at(mark);
    if (!links.isSimple(info)) this.#classicTag(tag, node, body, inside);
    else if (body.length === 0) out.line(`await ${tag}.doTag();`, mark);
    else this.#fragment(`await ${tag}.doTag(`, body, inside, ');');
    this.#declare(variablesOf(node, 'AT_BEGIN', 'AT_END'));
  }

  #fragment(start: string, nodes: readonly Node[], { parent }: Place, end: string): void {
    const tag = parent.replace('.handler', '');
    const write = (): void => this.#guarded(nodes, { parent, inlined: [], skipPage: THROW_SKIP });
    this.#block(`${start}${tag}.fragment(async (out) => {`, write, `})${end}`);
  }

  /** The body is written in line, so that its scriptlets share the page's variables and can return from it. */
  #classicTag(tag: string, node: CustomTag, body: readonly Node[], inside: Place): void {
    const out = this.#out;
    const { handler } = node.info;
    // Any method of an app's handler may wait. Of the server's own handlers we know which do, and that none loops.
    const known = typeof handler === 'function' ? (handler.prototype as Record<string, unknown>) : null;
    const call = (method: string): string =>
      known === null || types.isAsyncFunction(known[method])
        ? `(await ${tag}.${method}())`
        : `${tag}.${method}()`;
    const writeBody = (): void => {
      out.line('out = pageContext.getOut();');
      this.#declare(variablesOf(node, 'NESTED', 'AT_BEGIN'));
      this.#nodes(body, inside);
      this.#at(node.mark);
    };
    const repeatBody = (): void => {
      if (known !== null) return this.#block('do {', writeBody, '} while (false);');
      out.line(`await ${tag}.doInitBody();`);
      this.#block('do {', writeBody, `} while (${call('doAfterBody')} === _jspx.EVAL_BODY_AGAIN);`);
    };
    const run = (): void => {
      const enter = known !== null && !body.some(mayJump) ? writeBody : repeatBody;
      if (body.length === 0) out.line(`${call('doStartTag').replace(/^\((.*)\)$/, '$1')};`, node.mark);
      else this.#block(`if (${tag}.entersBody(${call('doStartTag')})) {`, enter, '}', node.mark);
      out.line(`if (${call('doEndTag')} === _jspx.SKIP_PAGE) ${inside.skipPage}`, node.mark);
    };
    const release = `out = ${tag}.release();`;
    if (known !== null && body.length === 0) run();
    else if (known !== null) this.#block('try {', run, `} finally { ${release} }`);
    else {
      this.#block('try {', run, `} catch (_error) { await ${tag}.doCatch(_error); }`);
      out.line(`finally { if (${tag}.handler.doFinally) await ${tag}.doFinally(); ${release} }`);
    }
  }

  /** Lets scriptlets use attributes as variables. An attribute may have any name, and not every name will do. */
  #declare(names: Iterable<string>, finder = 'findAttribute'): void {
    if (this.input.scripts.length === 0) return;
    for (const name of names) {
      if (/^[\p{L}$][\p{L}\p{N}_$]*$/u.test(name) && !TAKEN.has(name))
        this.#out.line(`var ${name} = _jspx.unbox(pageContext.${finder}('${name}'));`);
    }
  }

  #variable(purpose: string): string {
    return `_${purpose}${++this.#variableCount}`;
  }

  /** Code in a block may run twice or not at all, so at its edges `_line` may hold anything. */
  #block(opening: string, writeInside: () => void, closing = '}', mark = this.#out.mark): void {
    this.#out.line(opening, mark);
    this.#knownLine = null;
    this.#out.indented(writeInside);
    this.#knownLine = null;
    this.#out.line(closing, mark);
  }

  #at(mark: Mark): void {
    const line = this.#lineOf(mark);
    if (line !== this.#knownLine) this.#out.line(`_line = ${(this.#knownLine = line)};`, mark);
  }

  #lineOf(mark: Mark): string {
    return mark.file === this.input.path ? String(mark.line) : quote(formatLocation(mark));
  }
}

/** As after `<% if (x) %>`, which governs only the statement that comes next. */
function mayWantOneStatement(before: Node | undefined): boolean {
  return before?.kind === 'scriptlet' && !/[;{}]\s*$/.test(before.code);
}

/** The space between `<jsp:param>` tags is not printed. */
function bodyOf({ info, body }: CustomTag): readonly Node[] {
  return info.bodyContent === 'params' ? body.filter((each) => !isBlank(each)) : body;
}

function mayJump(node: Node): boolean {
  return node.kind === 'scriptlet' && /\b(break|continue)\b/.test(node.code);
}

function startTagOf({ name, attributes }: CustomTag): string {
  const written = [...attributes].map(
    ([key, value]) =>
      ` ${key}="${value.kind === 'text' ? value.text : value.kind === 'el' ? value.source : '…'}"`,
  );
  return `<${name}${written.join('')}>`;
}

function typed(code: Code, type: string | null): string {
  if (type === null) return code.js;
  if (/^(java\.lang\.)?string$/i.test(type)) return asText(code);
  return type === 'boolean' ? asCondition(code) : `_el.coerce(${code.js}, ${quote(type)})`;
}

/** Converted now if it can be. If not, it fails when the page reaches it, where `<c:catch>` can see that. */
function typedLiteral(text: string, type: string | null): string {
  try {
    return literal(coerceToType(text, type)).js;
  } catch {
    return typed(literal(text), type);
  }
}

/** The names of the attributes that this use of a tag sets, in those scopes. */
function variablesOf({ info, attributes }: CustomTag, ...scopes: TagVariableInfo['scope'][]): string[] {
  return info.variables
    .filter(({ scope }) => scopes.includes(scope))
    .flatMap(({ name, nameFromAttribute }) => {
      if (nameFromAttribute === null) return [name];
      const given = attributes.get(nameFromAttribute);
      return given?.kind === 'text' ? [given.text] : [];
    });
}
