import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '../../common/errors';
import { plainText } from '../../common/spelling/tidy';
import { checkLogLimit, occurrences } from './limits';

const parser = new XMLParser({
  ignoreAttributes: (name) => !/^(lat|lon|name)$/i.test(name),
  attributeNamePrefix: '',
  removeNSPrefix: true,
  // A name such as 010 stays text.
  parseTagValue: false,
  htmlEntities: true,
  stopNodes: ['..extensions'],
});

/** Child elements and attributes alike. */
export function childrenOf(element: unknown, name: string): unknown[] {
  return element instanceof Object && name in element ? [(element as Record<string, unknown>)[name]].flat() : [];
}

export function textIn(element: unknown, name: string): string {
  const [child] = childrenOf(element, name);
  return typeof child === 'string' ? plainText(child) : '';
}

export function parseXml(text: string, format: 'GPX' | 'KML'): unknown {
  checkLogLimit('XML tags', occurrences(text, '<'));
  try {
    // No GPS defines entities, and they can blow a small file up.
    if (text.includes('<!ENTITY')) throw new Error('it defines entities');
    const verdict = XMLValidator.validate(text.trim());
    if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg.replace(/\s+/g, ' ')}`);
    return childrenOf(parser.parse(text.trim()), format.toLowerCase())[0];
  } catch (error) {
    throw new InputError(
      `The ${format} file is damaged or cut off (${messageOf(error).slice(0, 120)}).`,
      'Export it again from the GPS or the mapping program.',
    );
  }
}
