import type { JspFragment } from '../api/JspFragment.js';
import type { JspWriter } from '../api/JspWriter.js';
import type { PageContext } from '../api/PageContext.js';
import { SimpleTagSupport } from '../api/SimpleTagSupport.js';
import type { TagVariableInfo } from '../api/TagInfo.js';
import { PageContextImpl } from './PageContextImpl.js';
import type { ELSettings } from './PageELContext.js';

export interface TagFileSettings extends ELSettings {
  readonly variables: readonly TagVariableInfo[];
  /** The name of the map that gets the attributes which the file does not declare. */
  readonly dynamicAttributes: string | null;
}

/** The handler that every tag file extends. Its attributes start a new page scope, and its variables go back out. */
export abstract class TagFileBase extends SimpleTagSupport {
  // Only declared, for the reason that TagSupport gives.
  declare private readonly settings: TagFileSettings;
  declare private readonly attributes: Map<string, unknown>;
  declare private dynamic?: Map<string, unknown>;
  declare private inner: PageContext;

  constructor(settings: TagFileSettings) {
    super();
    this.settings = settings;
    this.attributes = new Map();
  }

  protected abstract _jspService(pageContext: PageContext, out: JspWriter): Promise<void>;

  setAttribute(name: string, value: unknown): void {
    this.attributes.set(name, value);
  }

  setDynamicAttribute(_uri: string | null, name: string, value: unknown): void {
    (this.dynamic ??= new Map()).set(name, value);
  }

  override doTag(): Promise<void> {
    const { variables, dynamicAttributes } = this.settings;
    const inner = (this.inner = PageContextImpl.inside(this.getJspContext(), this.settings));
    for (const [name, value] of this.attributes) inner.setAttribute(name, value);
    if (dynamicAttributes !== null) inner.setAttribute(dynamicAttributes, this.dynamic ?? new Map());
    return variables.length === 0 ? this._jspService(inner, inner.getOut()) : this.runWithVariables(inner);
  }

  /** A NESTED variable lasts only as long as the tag, and then the caller has its own of that name back. */
  private async runWithVariables(inner: PageContext): Promise<void> {
    const caller = this.getJspContext();
    const { variables } = this.settings;
    const nested = variables.filter(({ scope }) => scope === 'NESTED').map((each) => this.outerName(each));
    const hidden = nested.map((name) => caller.getAttribute(name));
    try {
      await this._jspService(inner, inner.getOut());
    } finally {
      this.copyOut('AT_BEGIN', 'AT_END');
      nested.forEach((name, index) => caller.setAttribute(name, hidden[index]));
    }
  }

  /** The fragment attribute of that name, or else the body, with the caller shown the variables that it may see. */
  prepareFragment(name: string | null): JspFragment | null {
    this.copyOut('NESTED', 'AT_BEGIN');
    return name === null ? this.getJspBody() : ((this.attributes.get(name) ?? null) as JspFragment | null);
  }

  private copyOut(...scopes: TagVariableInfo['scope'][]): void {
    for (const variable of this.settings.variables) {
      if (scopes.includes(variable.scope))
        this.getJspContext().setAttribute(this.outerName(variable), this.inner.getAttribute(variable.name));
    }
  }

  private outerName({ name, nameFromAttribute }: TagVariableInfo): string {
    return nameFromAttribute === null ? name : String(this.attributes.get(nameFromAttribute));
  }
}
