import type { Class } from '../../catalina/api/ClassLoader.js';
import type { Awaitable } from '../../util/Awaitable.js';
import { JspException } from '../api/JspException.js';
import { JspFragment } from '../api/JspFragment.js';
import type { JspWriter } from '../api/JspWriter.js';
import type { PageContext } from '../api/PageContext.js';
import {
  BodyTag,
  type DynamicAttributes,
  type JspTag,
  type SimpleTag,
  type Tag,
  type TryCatchFinally,
} from '../api/Tag.js';
import type { TagInfo } from '../api/TagInfo.js';
import { findSetter, type Setter } from '../el/BeanELResolver.js';
import { toArgument } from '../el/ELResolver.js';
import { describe } from '../el/ELSupport.js';
import { restoreOut } from './JspRuntimeLibrary.js';
import { isPauseDue, pause } from './Loop.js';
import { TagFileBase } from './TagFileBase.js';

type Handler = Tag & Partial<Omit<BodyTag, keyof Tag> & TryCatchFinally>;

export function isSimpleTag(handler: object): handler is SimpleTag {
  return (handler as Partial<SimpleTag>).doTag !== undefined;
}

/** A tag's class, with the setter of each attribute, which is looked for only once. */
export class TagType {
  /** Given late for a tag file, which is compiled after the page that uses it. */
  Handler!: Class<JspTag>;
  readonly #setters = new Map<string, Setter>();

  constructor(private readonly info: TagInfo) {}

  begin(pageContext: PageContext, parent: JspTag | null): TagCall {
    return new TagCall(this, new this.Handler(), pageContext, parent);
  }

  /** It takes a handler, since only an instance shows a class's fields. */
  setterOf(handler: JspTag, name: string): Setter {
    let setter = this.#setters.get(name);
    if (setter === undefined) this.#setters.set(name, (setter = this.#bind(handler, name)));
    return setter;
  }

  #bind(handler: JspTag, name: string): Setter {
    const setter = this.#find(handler, name);
    if (setter === null)
      throw new JspException(`${describe(handler)} has neither a setter nor a field for "${name}"`);
    const isOfTheApp = typeof this.info.handler === 'string';
    return isOfTheApp ? (tag, value) => setter(tag, toArgument(value)) : setter;
  }

  #find(handler: JspTag, name: string): Setter | null {
    if (!this.info.attributes.has(name))
      return (tag, value) => (tag as DynamicAttributes).setDynamicAttribute(null, name, value);
    if (handler instanceof TagFileBase) return (tag, value) => (tag as TagFileBase).setAttribute(name, value);
    return findSetter(handler, name);
  }
}

/** One use of a tag. It stands between the page's code and the handler, and looks after `out` for both. */
export class TagCall {
  readonly #classic: Handler;
  readonly #outside: JspWriter;
  #fragments: JspFragment[] | null = null;
  #isBuffered = false;

  constructor(
    private readonly type: TagType,
    readonly handler: JspTag,
    private readonly pageContext: PageContext,
    parent: JspTag | null,
  ) {
    if (isSimpleTag(handler)) handler.setJspContext(pageContext);
    else handler.setPageContext(pageContext);
    handler.setParent(parent);
    this.#classic = handler as Handler;
    this.#outside = pageContext.getOut();
  }

  set(name: string, value: unknown): void {
    this.type.setterOf(this.handler, name)(this.handler, value);
  }

  fragment(body: (out: JspWriter) => Promise<void>): JspFragment {
    const fragment = new JspFragment(this.pageContext, body);
    (this.#fragments ??= []).push(fragment);
    return fragment;
  }

  /** The whole of a simple tag. */
  doTag(body?: JspFragment): Awaitable<void> {
    const handler = this.handler as SimpleTag;
    if (body !== undefined) handler.setJspBody(body);
    return this.#fragments === null ? handler.doTag() : this.#doTagAndCheck(handler, this.#fragments);
  }

  async #doTagAndCheck(handler: SimpleTag, fragments: JspFragment[]): Promise<void> {
    await handler.doTag();
    for (const fragment of fragments) {
      if (fragment.findRunning().length === 0) continue;
      await Promise.allSettled(fragments.flatMap((each) => each.findRunning()));
      throw new JspException(`${describe(handler)} ended before its body did. Await invoke().`);
    }
  }

  doStartTag(): Awaitable<number> {
    return this.#classic.doStartTag();
  }

  /** Whether to run the body, given what `doStartTag` answered. */
  entersBody(wish: number): boolean {
    this.#isBuffered = wish === BodyTag.EVAL_BODY_BUFFERED && this.#classic.setBodyContent !== undefined;
    if (this.#isBuffered) this.#classic.setBodyContent?.(this.pageContext.pushBody());
    return wish === BodyTag.EVAL_BODY_INCLUDE || wish === BodyTag.EVAL_BODY_BUFFERED;
  }

  doInitBody(): Awaitable<void> {
    if (this.#isBuffered) return this.#classic.doInitBody?.();
  }

  doAfterBody(): Awaitable<number | undefined> {
    return isPauseDue() ? this.#pauseAfterBody() : this.#classic.doAfterBody?.();
  }

  async #pauseAfterBody(): Promise<number | undefined> {
    await pause(this.pageContext);
    return this.#classic.doAfterBody?.();
  }

  doEndTag(): Awaitable<number> {
    restoreOut(this.pageContext, this.#outside);
    return this.#classic.doEndTag();
  }

  doCatch(error: unknown): Awaitable<void> {
    restoreOut(this.pageContext, this.#outside);
    if (this.#classic.doCatch === undefined) throw error;
    return this.#classic.doCatch(error);
  }

  doFinally(): Awaitable<void> {
    restoreOut(this.pageContext, this.#outside);
    return this.#classic.doFinally?.();
  }

  /** Gives the `out` with which the page goes on. */
  release(): JspWriter {
    this.#classic.release?.();
    return restoreOut(this.pageContext, this.#outside);
  }
}
