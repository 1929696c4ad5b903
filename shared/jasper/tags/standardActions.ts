import { Tag } from '../api/Tag.js';
import type { TagPlugin, TagPluginContext } from '../api/TagInfo.js';
import { BodyTagSupport } from '../api/BodyTagSupport.js';
import { coerceToString } from '../el/ELSupport.js';
import { GET_PROPERTY, SetProperty, UseBean } from './beanActions.js';
import { ANY, FLAG, library, NAME, required, SCOPE, scopeOf, tag, TEXT } from './builtIn.js';

/** Leaves the page's path in the tag's variable, with the query that its `<jsp:param>` tags add. */
function writePath(tag: TagPluginContext): void {
  tag.line(`let ${tag.variable} = ${tag.attributes.get('page')};`);
  tag.writeBody();
  tag.markLine();
}

const INCLUDE: TagPlugin = {
  doTag(tag) {
    writePath(tag);
    tag.line(`await pageContext.include(${tag.variable}, ${tag.attributes.get('flush') ?? false});`);
  },
};

const FORWARD: TagPlugin = {
  doTag(tag) {
    writePath(tag);
    tag.line(`await pageContext.forward(${tag.variable});`);
    tag.skipPage();
  },
};

export const PARAM: TagPlugin = {
  doTag({ attributes, parentVariable: path, line }) {
    line(
      `${path} = _jspx.withParameter(pageContext, ${path}, ${attributes.get('name')}, ${attributes.get('value')});`,
    );
  },
};

/** Both `<jsp:invoke>` and `<jsp:doBody>`, which names no fragment. */
const INVOKE: TagPlugin = {
  doTag(tag) {
    const fragment = `this.prepareFragment(${tag.attributes.get('fragment') ?? 'null'})`;
    // There is no Reader here, and a string does for a page all that one would.
    const name = tag.attributes.get('var') ?? tag.attributes.get('varReader');
    const text = `(await ${fragment}?.invokeToString()) ?? ""`;
    if (name === undefined) tag.line(`await ${fragment}?.invoke();`);
    else tag.line(`pageContext.setAttribute(${name}, ${text}, ${scopeOf(tag)});`);
  },
};

/** Writes an element whose name is known only at run time. As in Jasper, its attributes are not escaped. */
class JspElement extends BodyTagSupport {
  name = '';
  #attributes = '';

  setDynamicAttribute(_uri: string | null, name: string, value: unknown): void {
    this.#attributes += ` ${name}="${coerceToString(value)}"`;
  }

  override doEndTag(): number {
    const rest = this.bodyContent === null ? '/>' : `>${this.bodyContent.getString()}</${this.name}>`;
    this.pageContext.getOut().write(`<${this.name}${this.#attributes}${rest}`);
    return Tag.EVAL_PAGE;
  }
}

/** Applets are gone, and Jakarta Pages 3.1 says that the tags which showed one write nothing. */
const APPLET = tag({ doTag() {} }, {}, { dynamicAttributes: true });

const EMPTY = { bodyContent: 'empty' } as const;
const PARAMS = { bodyContent: 'params' } as const;

/** The tags of the prefix `jsp`, which are described like any other library's. */
export const STANDARD_ACTIONS = library({
  include: tag(INCLUDE, { page: required(TEXT), flush: FLAG }, PARAMS),
  forward: tag(FORWARD, { page: required(TEXT) }, PARAMS),
  param: tag(PARAM, { name: required(TEXT), value: required(TEXT) }, EMPTY),
  useBean: tag(
    UseBean,
    { id: required(NAME), scope: SCOPE, class: NAME, beanName: TEXT, type: NAME },
    { variables: [{ name: 'id', nameFromAttribute: 'id', scope: 'AT_BEGIN' }] },
  ),
  setProperty: tag(
    SetProperty,
    { name: required(NAME), property: required(NAME), param: NAME, value: ANY },
    EMPTY,
  ),
  getProperty: tag(GET_PROPERTY, { name: required(NAME), property: required(NAME) }, EMPTY),
  invoke: tag(INVOKE, { fragment: required(NAME), var: NAME, varReader: NAME, scope: SCOPE }, EMPTY),
  doBody: tag(INVOKE, { var: NAME, varReader: NAME, scope: SCOPE }, EMPTY),
  plugin: APPLET,
  params: APPLET,
  fallback: APPLET,
  element: tag(JspElement, { name: required(TEXT) }, { dynamicAttributes: true }),
  text: tag({ doTag: (text) => text.writeBody() }, {}, { bodyContent: 'scriptless' }),
});
