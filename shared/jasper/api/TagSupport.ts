import type { Awaitable } from '../../util/Awaitable.js';
import type { PageContext } from './PageContext.js';
import { findAncestorWithClass, type IterationTag, type JspTag, Tag } from './Tag.js';

/**
 * A handler is made for each use of a tag, and V8 is several times slower to define a field in a class that has many
 * subclasses than to assign one. So these fields are only declared, and a symbol keeps this one from any attribute's name.
 */
const PARENT = Symbol('parent');

/** A classic handler that does nothing. An attribute arrives through its setter, or in the field of its name. */
export class TagSupport implements IterationTag {
  static readonly findAncestorWithClass = findAncestorWithClass;
  declare protected pageContext: PageContext;
  declare private [PARENT]?: JspTag | null;

  setPageContext(pageContext: PageContext): void {
    this.pageContext = pageContext;
  }

  setParent(parent: JspTag | null): void {
    this[PARENT] = parent;
  }

  getParent(): JspTag | null {
    return this[PARENT] ?? null;
  }

  doStartTag(): Awaitable<number> {
    return Tag.SKIP_BODY;
  }

  doAfterBody(): Awaitable<number> {
    return Tag.SKIP_BODY;
  }

  doEndTag(): Awaitable<number> {
    return Tag.EVAL_PAGE;
  }

  release(): void {}
}
