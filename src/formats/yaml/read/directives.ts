import { CORE_SCHEMA, DEFAULT_SCHEMA, LEGACY_SCHEMA, type Schema } from './schemas.js';

const STANDARD_PREFIX = 'tag:yaml.org,2002:';

/** Every use of a handle repeats its prefix, so a long one would let a short document cost much. */
const TAG_DIRECTIVE = /^%TAG[ \t]+(!(?:[\w-]*!)?)[ \t]+(\S{1,1000})(?:[ \t]+#|\s*$)/;
const VERSION_DIRECTIVE = /^%YAML[ \t]+1\.(\d+)(?:[ \t]+#|\s*$)/;

/** What the lines that start with `%` say about the document after them. */
export class Directives {
  schema: Schema = DEFAULT_SCHEMA;
  private readonly prefixes = new Map<string, string>();

  /** Takes one line, and says what is wrong with it, if anything. An unknown directive is passed over, as YAML asks. */
  add(line: string): string | undefined {
    if (/^%YAML\b/.test(line)) {
      const minor = VERSION_DIRECTIVE.exec(line)?.[1];
      if (!minor) return 'A %YAML directive takes a version, 1.1 or 1.2';
      if (this.schema !== DEFAULT_SCHEMA) return 'A document has only one %YAML directive';
      this.schema = Number(minor) < 2 ? LEGACY_SCHEMA : CORE_SCHEMA;
    } else if (/^%TAG\b/.test(line)) {
      const [, handle, prefix] = TAG_DIRECTIVE.exec(line) ?? [];
      if (!handle) return 'A %TAG directive takes a handle and a prefix of up to 1,000 characters';
      this.prefixes.set(handle, prefix);
    }
    return undefined;
  }

  /** The full name of a tag as it is spelled, with `!!` for YAML's own prefix. An undeclared handle stays as it is. */
  nameOf(tag: string): string {
    if (tag === '!') return tag;
    const handle = tag.slice(0, tag.indexOf('!', 1) + 1 || 1);
    const name = /^!<(.+)>$/.exec(tag)?.[1] ?? (this.prefixes.get(handle) ?? handle) + tag.slice(handle.length);
    return name.startsWith(STANDARD_PREFIX) ? `!!${name.slice(STANDARD_PREFIX.length)}` : name;
  }
}
