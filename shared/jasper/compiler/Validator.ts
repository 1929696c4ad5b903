import { LocatedError } from '../../util/LocatedError.js';
import { didYouMean } from '../../util/nearest.js';
import type { TagInfo, TagPlugin } from '../api/TagInfo.js';
import { CHOOSE, SET, WHEN } from '../tags/coreTags.js';
import { PARAM } from '../tags/standardActions.js';
import {
  type AttributeValue,
  type CustomTag,
  type ELExpression,
  isBlank,
  type Node,
  type ScriptingElement,
} from './Node.js';
import type { PageInfo } from './PageInfo.js';

/** Checks a page against what its tags allow, and lists the parts that the later steps need. */
export class Validator {
  readonly tags: CustomTag[] = [];
  readonly expressions: ELExpression[] = [];
  readonly scripts: ScriptingElement[] = [];
  /** The children of each `<c:choose>` so far. */
  readonly #branches = new Set<Node>();
  /** The children of each tag so far that takes `<jsp:param>`. */
  readonly #parameters = new Set<Node>();

  /** `self` describes the tag file that is being compiled, and is null for a page. */
  constructor(
    private readonly page: PageInfo,
    private readonly self: TagInfo | null,
  ) {}

  /** `scriptless` names the enclosing tag that allows no scripting, if there is one. */
  visit(nodes: readonly (Node | AttributeValue)[], scriptless: string | null = null): void {
    for (const node of nodes) {
      if (node.kind === 'tag') this.#tag(node, scriptless);
      else if (node.kind === 'el') this.expressions.push(node);
      else if (node.kind === 'named')
        this.visit([...node.body, ...(node.omit ? [node.omit] : [])], scriptless);
      else if (node.kind !== 'text') this.#script(node, scriptless);
    }
  }

  #script(node: ScriptingElement, scriptless: string | null): void {
    if (this.page.scriptingInvalid)
      throw new LocatedError(node.mark, 'web.xml has <scripting-invalid> for this page');
    if (scriptless !== null)
      throw new LocatedError(node.mark, `<${scriptless}> allows no scripting inside it`, 'Use ${…}.');
    this.scripts.push(node);
  }

  #tag(node: CustomTag, scriptless: string | null): void {
    const { name, mark, info, attributes, body } = node;
    this.tags.push(node);
    for (const [key, { required }] of info.attributes) {
      if (required && !attributes.has(key)) this.#checkSpelling(node, key);
    }
    for (const [key, value] of attributes) {
      checkAttribute(node, key, value);
      this.visit([value], info.attributes.get(key)?.fragment ? name : scriptless);
    }
    if (info.bodyContent === 'empty' && body.length > 0)
      throw new LocatedError(mark, `<${name}> must be empty`);
    const stranger = body.find(
      (each) => !isBlank(each) && !(each.kind === 'tag' && each.name === 'jsp:param'),
    );
    if (info.bodyContent === 'params' && stranger !== undefined)
      throw new LocatedError(stranger.mark, `<${name}> can hold only <jsp:param>`);
    if (info.bodyContent === 'params' || name === 'jsp:params')
      for (const each of body) this.#parameters.add(each);
    if (isWrittenBy(PARAM, node) && !this.#parameters.has(node))
      throw new LocatedError(mark, `<${name}> belongs directly in <jsp:include> or <jsp:forward>`);
    if (isWrittenBy(CHOOSE, node)) {
      checkChoices(node);
      for (const branch of body) this.#branches.add(branch);
    }
    if (isWrittenBy(WHEN, node) && !this.#branches.has(node))
      throw new LocatedError(mark, `<${name}> belongs directly in <${name.replace(/\w+$/, 'choose')}>`);
    if (isWrittenBy(SET, node) && attributes.has('value') && !body.every(isBlank))
      throw new LocatedError(mark, `<${name}> has both a value and a body`, 'Remove one of them.');
    if (name === 'jsp:doBody' || name === 'jsp:invoke') this.#checkInvocation(node);
    this.visit(body, info.bodyContent === 'scriptless' ? name : scriptless);
  }

  /** A required attribute that is missing has most often been misspelt, which is the more useful thing to say. */
  #checkSpelling(node: CustomTag, missing: string): never {
    for (const [key, value] of node.attributes) checkAttribute(node, key, value);
    throw new LocatedError(node.mark, `<${node.name}> needs the attribute ${missing}`);
  }

  #checkInvocation({ name, mark, attributes }: CustomTag): void {
    if (this.self === null) throw new LocatedError(mark, `<${name}> can be used only in a tag file`);
    const fragment = attributes.get('fragment');
    if (fragment?.kind === 'text' && !this.self.attributes.get(fragment.text)?.fragment)
      throw new LocatedError(mark, `this tag file has no attribute ${fragment.text} with fragment="true"`);
  }
}

function isWrittenBy(plugin: TagPlugin, { info: { handler } }: CustomTag): boolean {
  return typeof handler === 'object' && 'plugin' in handler && handler.plugin === plugin;
}

/** Text among the branches would always be printed, and a branch after `otherwise` never. */
function checkChoices({ name, body }: CustomTag): void {
  let isSettled = false;
  for (const node of body) {
    if (isBlank(node)) continue;
    if (node.kind !== 'tag' || !isWrittenBy(WHEN, node))
      throw new LocatedError(
        node.mark,
        `<${name}> can hold only its when and otherwise tags`,
        'Write a comment there as <%-- … --%>.',
      );
    if (isSettled) throw new LocatedError(node.mark, `otherwise must come last in <${name}>`);
    isSettled = !node.attributes.has('test');
  }
}

function checkAttribute({ name, info }: CustomTag, key: string, value: AttributeValue): void {
  const attribute = info.attributes.get(key);
  const refuse = (problem: string, fix = ''): never => {
    throw new LocatedError(value.mark, problem, fix);
  };
  if (attribute === undefined) {
    if (!info.dynamicAttributes)
      refuse(`<${name}> has no attribute ${key}`, didYouMean(key, info.attributes.keys()));
    return;
  }
  const parts = value.kind === 'named' ? value.body : [value];
  if (attribute.fragment && value.kind !== 'named')
    refuse(`${key} of <${name}> is a fragment`, `Give it as <jsp:attribute name="${key}">.`);
  if (!attribute.fragment && !attribute.rtexprvalue && parts.some(({ kind }) => kind !== 'text'))
    refuse(`${key} of <${name}> cannot be an expression`);
  const text = parts.map((part) => (part.kind === 'text' ? part.text : '')).join('');
  if (attribute.choices?.includes(text) === false)
    refuse(`${key} cannot be "${text}"`, `Write one of: ${attribute.choices.join(', ')}.`);
}
