import type { Class } from '../../catalina/api/ClassLoader.js';
import type { ELFunction } from '../el/Ast.js';
import type { JspTag } from './Tag.js';

export interface TagAttributeInfo {
  readonly required: boolean;
  /** Whether the value may be an expression. */
  readonly rtexprvalue: boolean;
  readonly fragment: boolean;
  readonly type: string | null;
  /** All that the value may be, where that is known. */
  readonly choices?: readonly string[];
}

/** A page attribute that a tag sets. */
export interface TagVariableInfo {
  /** Inside a tag file. Outside it too, unless `nameFromAttribute` names the attribute that gives the name. */
  readonly name: string;
  readonly nameFromAttribute: string | null;
  readonly scope: 'NESTED' | 'AT_BEGIN' | 'AT_END';
}

/** What a plug-in knows of one use of its tag, and writes with. Every string is JavaScript. */
export interface TagPluginContext {
  /** The value of each attribute that was given, as its type. Using one twice evaluates it twice. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly hasBody: boolean;
  /** A name that is free for this tag to declare, and the one of the tag around it. */
  readonly variable: string;
  readonly parentVariable: string;
  line(code: string): void;
  block(opening: string, writeInside: () => void, closing?: string): void;
  /** Evaluates the code now, and gives the constant that holds its value. */
  keep(code: string): string;
  /** Blames the tag's line for what fails next. */
  markLine(): void;
  /** Writes the statement that ends the page. */
  skipPage(): void;
  readonly writeBody: () => void;
  /** Writes the body so that its text is kept, and gives the constant that holds the BodyContent. */
  captureBody(): string;
}

/** Writes the code of a tag in place of calls to a handler. */
export interface TagPlugin {
  readonly isLoop?: boolean;
  doTag(tag: TagPluginContext): void;
}

/** What the compiler knows of a tag. */
export interface TagInfo {
  /** A class of the server's, the name of an app's class, a tag file, or a plug-in. */
  readonly handler: Class<JspTag> | string | { readonly tagFile: string } | { readonly plugin: TagPlugin };
  /** "params" allows nothing but `<jsp:param>`. */
  readonly bodyContent: 'empty' | 'jsp' | 'scriptless' | 'tagdependent' | 'params';
  readonly attributes: ReadonlyMap<string, TagAttributeInfo>;
  readonly variables: readonly TagVariableInfo[];
  readonly dynamicAttributes: boolean;
  /** The version of JSP that its library was written for, where that is said. */
  readonly jspVersion?: number;
}

export interface FunctionInfo {
  readonly parameterTypes: readonly string[];
  /** One of the server's, or a static method of an app's class. */
  readonly target: ELFunction | { readonly className: string; readonly method: string };
}

export interface TagLibraryInfo {
  /** A tag file is read only when a page uses it. */
  readonly tags: ReadonlyMap<string, () => TagInfo>;
  readonly functions: ReadonlyMap<string, FunctionInfo>;
}
