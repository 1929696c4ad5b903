import type { Awaitable } from '../../util/Awaitable.js';
import type { JspFragment } from './JspFragment.js';
import type { JspContext } from './PageContext.js';
import { findAncestorWithClass, type JspTag, type SimpleTag } from './Tag.js';

// Symbols where one would write #fields, for the reason that TagSupport gives.
const CONTEXT = Symbol('context');
const PARENT = Symbol('parent');
const BODY = Symbol('body');

/** A simple handler with only `doTag` left to write. */
export class SimpleTagSupport implements SimpleTag {
  static readonly findAncestorWithClass = findAncestorWithClass;
  declare private [CONTEXT]: JspContext;
  declare private [PARENT]?: JspTag | null;
  declare private [BODY]?: JspFragment;

  doTag(): Awaitable<void> {}

  setJspContext(context: JspContext): void {
    this[CONTEXT] = context;
  }

  getJspContext(): JspContext {
    return this[CONTEXT];
  }

  setParent(parent: JspTag | null): void {
    this[PARENT] = parent;
  }

  getParent(): JspTag | null {
    return this[PARENT] ?? null;
  }

  setJspBody(body: JspFragment): void {
    this[BODY] = body;
  }

  /** Null when the tag has no body. */
  getJspBody(): JspFragment | null {
    return this[BODY] ?? null;
  }
}
