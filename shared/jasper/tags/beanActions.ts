import { RESOURCES_ATTRIBUTE, type WebResourceRoot } from '../../catalina/api/WebResourceRoot.js';
import { JspException } from '../api/JspException.js';
import { type PageContext, scopeNamed } from '../api/PageContext.js';
import { Tag } from '../api/Tag.js';
import type { TagPlugin } from '../api/TagInfo.js';
import { TagSupport } from '../api/TagSupport.js';
import { beanReader, findSetter, peekAtProperty, setBeanProperty } from '../el/BeanELResolver.js';
import { show } from '../el/ELSupport.js';
import { own } from '../el/ownership.js';
import { remembered } from '../text/remembered.js';

/** What pages most often ask of Java's library. */
const COLLECTIONS: [RegExp, new () => object][] = [
  [/^java\.util\.\w*List$/, Array],
  [/^java\.util\.(Linked)?HashMap$/, Map],
  [/^java\.util\.(Linked)?HashSet$/, Set],
  [/^java\.util\.Date$/, Date],
];

function findBean(pageContext: PageContext, name: string): object {
  const bean = pageContext.findAttribute(name);
  if (typeof bean === 'object' && bean !== null) return bean;
  throw new JspException(`no scope has a bean "${name}". Is <jsp:useBean id="${name}"> missing?`);
}

/** Finds a bean in a scope, or makes it there. The body runs only for a new one. */
export class UseBean extends TagSupport {
  id = '';
  scope = 'page';
  class = '';
  beanName = '';
  type = '';

  override async doStartTag(): Promise<number> {
    const exists = (): boolean => this.pageContext.getAttribute(this.id, scopeNamed(this.scope)) !== null;
    if (exists()) return Tag.SKIP_BODY;
    const Bean = await this.#loadClass(this.class || this.beanName);
    // Another request of the same session may have made it in the meantime.
    if (exists()) return Tag.SKIP_BODY;
    this.pageContext.setAttribute(this.id, own(new Bean()), scopeNamed(this.scope));
    return Tag.EVAL_BODY_INCLUDE;
  }

  async #loadClass(name: string): Promise<new () => object> {
    if (name === '')
      throw new JspException(`the ${this.scope} has no "${this.id}", and no class is given to make it`);
    const collection = COLLECTIONS.find(([pattern]) => pattern.test(name));
    const resources = this.pageContext
      .getServletContext()
      .getAttribute(RESOURCES_ATTRIBUTE) as WebResourceRoot;
    return collection?.[1] ?? resources.getContext()!.getLoader()!.getClassLoader()!.loadClass(name);
  }
}

export class SetProperty extends TagSupport {
  name = '';
  property = '';
  param = '';
  value: unknown = undefined;

  override doEndTag(): number {
    const bean = findBean(this.pageContext, this.name);
    if (this.property === '*') {
      for (const name of this.pageContext.getRequest().getParameterNames())
        if (findSetter(bean, name) !== null) this.#copyParameter(bean, name, name);
    } else if (this.value === undefined)
      this.#copyParameter(bean, this.property, this.param || this.property);
    else setBeanProperty(bean, this.property, this.value);
    return Tag.EVAL_PAGE;
  }

  /** A field that was left empty leaves its property alone. */
  #copyParameter(bean: object, property: string, parameter: string): void {
    const values = this.pageContext.getRequest().getParameterValues(parameter) ?? [];
    const takesAll = values.length > 0 && Array.isArray(peekAtProperty(bean, property));
    if (takesAll || values[0]) setBeanProperty(bean, property, takesAll ? [...values] : values[0]);
  }
}

const readerOf = remembered(beanReader);

export function propertyAsText(pageContext: PageContext, bean: string, property: string): string {
  return show(readerOf(property)(findBean(pageContext, bean)));
}

export const GET_PROPERTY: TagPlugin = {
  doTag(tag) {
    const [bean, property] = [tag.attributes.get('name'), tag.attributes.get('property')];
    tag.line(`out.write(_jspx.propertyAsText(pageContext, ${bean}, ${property}));`);
  },
};
