import { compileFunction } from 'node:vm';
import { ELGenerator } from '../../jasper/compiler/ELGenerator.js';
import type { PageContext } from '../../jasper/api/PageContext.js';
import type { Ast } from '../../jasper/el/Ast.js';
import * as operations from '../../jasper/el/operations.js';

/** The code that a page would have for the expression, as a function with no page around it. */
export function compileExpression(
  ast: Ast,
  classes: ReadonlyMap<string, object>,
  isErrorOnNotFound = false,
): (pageContext: PageContext) => unknown {
  const constants: unknown[] = [];
  const { js } = new ELGenerator({
    isClass: (name) => classes.has(name),
    isErrorOnNotFound: () => isErrorOnNotFound,
    constant: (_key, _label, make) => `_constants[${constants.push(make()) - 1}]`,
  }).generate(ast);
  const run = compileFunction(`'use strict'; return ${js};`, ['_el', '_constants', 'pageContext']);
  return (pageContext) => run(operations, constants, pageContext);
}
