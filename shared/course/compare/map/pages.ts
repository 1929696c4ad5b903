import type { Topic } from '../Row.js';

export const PAGES: Topic = {
  title: 'Jasper: compiling and running pages',
  rows: [
    {
      ours: 'shared/jasper/JspServlet.ts',
      tomcat: 'org.apache.jasper.servlet.JspServlet',
      alike: ['serviceJspFile'],
      note: "Takes every request for a page, and hands it to the page's own servlet. The book leaves pages out.",
    },
    {
      ours: 'shared/jasper/JspServletWrapper.ts',
      tomcat: 'org.apache.jasper.servlet.JspServletWrapper',
      note: "One page's servlet, made when first asked for and again when its files change.",
    },
    {
      ours: 'shared/jasper/Options.ts',
      tomcat: 'org.apache.jasper.EmbeddedServletOptions',
      note: 'The same init parameters, without those that only a Java compiler needs.',
    },
    {
      ours: 'shared/jasper/JasperException.ts',
      tomcat: 'org.apache.jasper.JasperException',
      note: "A page could not be compiled, or threw. Ours starts with the page's path and line.",
    },
    {
      ours: 'shared/jasper/compiler/Compiler.ts',
      parts: ['PageLinks.ts'],
      tomcat: 'org.apache.jasper.compiler.Compiler',
      renamed: { tomcat: { generateJava: 'translate' } },
      note: 'Tomcat writes a Java file, and compiles that to a class file. Ours writes JavaScript, or TypeScript if the page has code in it.',
    },
    {
      ours: 'shared/jasper/compiler/JspCompilationContext.ts',
      tomcat: 'org.apache.jasper.JspCompilationContext',
      renamed: { tomcat: { resolveRelativeUri: 'resolvePath' } },
      note: "The files of one compilation. Tomcat's also works out the names of the Java and class files.",
    },
    {
      ours: 'shared/jasper/compiler/JspReader.ts',
      tomcat: 'org.apache.jasper.compiler.JspReader',
      renamed: { tomcat: { peekChar: 'peek', skipUntil: 'takeUntil' } },
      note: "A place in a page's text. Ours only moves forward, where Tomcat's can go back to a mark.",
    },
    {
      ours: 'shared/jasper/compiler/Node.ts#Mark',
      tomcat: 'org.apache.jasper.compiler.Mark',
      note: 'The file and line that a node came from, as plain data.',
    },
    {
      ours: 'shared/jasper/compiler/Node.ts',
      tomcat: 'org.apache.jasper.compiler.Node',
      note: 'Tomcat has a class for each kind of node, and visitors. We have a union of a few plain types, since the standard actions are tags like any other.',
    },
    {
      ours: 'shared/jasper/compiler/Parser.ts',
      tomcat: 'org.apache.jasper.compiler.Parser',
      renamed: {
        tomcat: {
          parseElements: 'element',
          parseCustomTag: 'tag',
          parseTemplateText: 'text',
          parseELExpression: 'expression',
          parseScriptlet: 'scripting',
          parseNamedAttributes: 'namedAttribute',
        },
      },
      alike: ['constructor'],
      note: "Turns a file into nodes. Tomcat's has a method for each standard action, and ours reads them all as tags.",
    },
    {
      ours: 'shared/jasper/compiler/AttributeParser.ts',
      tomcat: 'org.apache.jasper.compiler.AttributeParser',
      renamed: { tomcat: { getUnquoted: 'unquote' } },
      note: 'Undoes the quoting of an attribute, and finds the expressions in it.',
    },
    {
      ours: 'shared/jasper/compiler/Validator.ts',
      tomcat: 'org.apache.jasper.compiler.Validator',
      note: 'Checks each tag against its description before any code is written.',
    },
    {
      ours: 'shared/jasper/compiler/Generator.ts',
      tomcat: 'org.apache.jasper.compiler.Generator',
      note: "Both write out the calls to a tag's handler. Ours writes the core tags as plain loops and conditions, which Tomcat does only where an app turns on its tag plug-ins.",
    },
    {
      ours: 'shared/jasper/compiler/ServletWriter.ts',
      tomcat: 'org.apache.jasper.compiler.ServletWriter',
      note: "Collects the generated code. Ours also notes the page's line for each line of it.",
    },
    {
      ours: 'shared/jasper/compiler/ErrorDispatcher.ts',
      tomcat: 'org.apache.jasper.compiler.ErrorDispatcher',
      note: 'Turns a place in generated code into a place in the page, so that an error names the line that its author wrote.',
    },
    {
      ours: 'shared/jasper/compiler/PageInfo.ts',
      parts: ['directives.ts'],
      tomcat: 'org.apache.jasper.compiler.PageInfo',
      note: 'What the directives and web.xml say of one page.',
    },
    {
      ours: 'shared/jasper/compiler/JspConfig.ts#JspProperty',
      tomcat: 'org.apache.jasper.compiler.JspConfig$JspProperty',
      note: "The settings that web.xml's property groups give one file.",
    },
    {
      ours: 'shared/jasper/compiler/decodePage.ts',
      tomcat: 'org.apache.jasper.compiler.ParserController',
      renamed: { tomcat: { determineSyntaxAndEncoding: 'decodePage' } },
      note: "Finds a page's encoding, which the page itself may declare, before it can be parsed.",
    },
    {
      ours: 'shared/jasper/compiler/TagFileProcessor.ts',
      tomcat: 'org.apache.jasper.compiler.TagFileProcessor',
      renamed: { tomcat: { parseTagFileDirectives: 'describeTagFile' } },
      note: "Makes a tag's description from the directives of its tag file.",
    },
    {
      ours: 'shared/jasper/compiler/TldCache.ts',
      tomcat: 'org.apache.jasper.compiler.TldCache',
      note: "Tomcat's lasts as long as the app. Ours lasts one compilation, so a new TLD needs no restart.",
    },
    {
      ours: 'shared/jasper/compiler/JspDocumentParser.ts',
      parts: ['JspDocument.ts'],
      tomcat: 'org.apache.jasper.compiler.JspDocumentParser',
      note: "Turns a page in XML syntax into nodes. Tomcat's is a SAX handler, and ours walks a tree.",
    },
    {
      ours: 'shared/jasper/api/TagInfo.ts#TagPlugin',
      tomcat: 'org.apache.jasper.compiler.tagplugin.TagPlugin',
      note: 'Writes the code of a tag in place of calls to its handler. Tomcat uses one only where an app asks, and we always do for the core tags.',
    },
    {
      ours: 'shared/jasper/api/TagInfo.ts#TagPluginContext',
      tomcat: 'org.apache.jasper.compiler.tagplugin.TagPluginContext',
      note: 'What a plug-in knows of one use of its tag, and writes with.',
    },
    {
      ours: 'shared/jasper/compiler/TldParser.ts',
      tomcat: 'org.apache.tomcat.util.descriptor.tld.TldParser',
      renamed: { tomcat: { parse: 'readTagLibrary' } },
      note: 'Tomcat reads a TLD with Digester rules, and we read its tree of elements.',
    },
    {
      ours: 'shared/jasper/runtime/HttpJspBase.ts',
      tomcat: 'org.apache.jasper.runtime.HttpJspBase',
      note: 'Every page extends it. Ours also does the setting up and the error handling that Tomcat writes into each page.',
    },
    {
      ours: 'shared/jasper/runtime/PageContextImpl.ts',
      tomcat: 'org.apache.jasper.runtime.PageContextImpl',
      note: 'One run of a page. Tomcat can pool them, and ours is never reused.',
    },
    {
      ours: 'shared/jasper/runtime/JspWriterImpl.ts',
      tomcat: 'org.apache.jasper.runtime.JspWriterImpl',
      note: "A page's own buffer, in front of the response's.",
    },
    {
      ours: 'shared/jasper/runtime/JspRuntimeLibrary.ts',
      tomcat: 'org.apache.jasper.runtime.JspRuntimeLibrary',
      renamed: { tomcat: { URLEncode: 'urlEncode' } },
      note: "Helpers for running pages. Much of Tomcat's converts strings to Java's types.",
    },
    {
      ours: 'shared/jasper/runtime/ServletResponseWrapperInclude.ts',
      tomcat: 'org.apache.jasper.runtime.ServletResponseWrapperInclude',
      note: "Sends what an included servlet writes to the including page's `out`.",
    },
    {
      ours: 'shared/jasper/runtime/PageELContext.ts',
      tomcat: 'jakarta.servlet.jsp.el.ImplicitObjectELResolver',
      note: 'Tomcat asks a chain of resolvers for a name. Ours tries the implicit objects and then the scopes.',
    },
  ],
};
