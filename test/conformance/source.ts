import { allFields, type Annotated, type Case, type ClassSpec, type Field, type Options, ownFields } from './cases.js';

/** How a model's source applies its annotations. */
export type Syntax = 'decorators' | 'annotate';

interface Member {
  code: string;
  name?: string;
  isStatic?: boolean;
  marks?: string[];
}

const TOKENS: Record<string, string> = {
  string: 'String',
  int: 'J.Types.int',
  double: 'Number',
  boolean: 'Boolean',
  bigint: 'BigInt',
  date: 'Date',
  bytes: 'Uint8Array',
  unknown: 'J.Types.unknown',
};

/** The expression for a type such as `Map<string,Item[]>`. */
function tokenOf(type: string, testCase: Case, owner?: ClassSpec): string {
  const words = type.match(/\w+|\[\]|[<>,]/g)!;
  const named = (name: string, args: string[]): string => {
    const enumeration = testCase.enums?.[name];
    if (enumeration) return `J.Types.enum(${name}, { default: ${JSON.stringify(enumeration.fallback)} })`;
    if (['Set', 'Map', 'Record'].includes(name)) return `J.Types.${name.toLowerCase()}(${args})`;
    if (owner?.parameters?.includes(name)) return `J.Types.param(${owner.parameters.indexOf(name)})`;
    return args.length > 0 ? `J.Types.generic(${name}, ${args})` : (TOKENS[name] ?? name);
  };
  const next = (): string => {
    const name = words.shift()!;
    const args: string[] = [];
    if (words[0] === '<') while (words.shift() !== '>') args.push(next());
    let token = named(name, args);
    for (; words[0] === '[]'; words.shift()) token = `J.Types.array(${token})`;
    return token;
  };
  return next();
}

const CLASS_OPTIONS = /\.(defaultImpl|scope|as|contentAs|builder)$|^JsonSubTypes\.value\.value$/;

/** Each handler gives the word `marked`, whatever it is given. */
function handlerOf(path: string): string | undefined {
  if (/[cC]onverter$/.test(path)) return "() => 'marked'";
  if (!/[uU]sing$/.test(path)) return undefined;
  if (path === 'JsonDeserialize.keyUsing') return "() => 'marked'";
  if (path.startsWith('JsonDeserialize')) return "(parser) => (parser.skipChildren(), 'marked')";
  return path.endsWith('keyUsing') ? "() => 'marked'" : "(_value, generator) => generator.writeString('marked')";
}

/** The expression for an option's value; `path` is the annotation's name followed by the keys that lead to it. */
function optionOf(path: string, value: unknown): string {
  if (Array.isArray(value)) return `[${value.map((item) => optionOf(path, item))}]`;
  if (typeof value === 'object') return `{ ${entriesOf(path, value as Options)} }`;
  if (CLASS_OPTIONS.test(path)) return `() => ${value}`;
  if (path === 'JsonView.value') return `${value}`;
  if (path === 'JsonNaming.value') return `J.PropertyNamingStrategies.${value}`;
  if (path === 'JsonIdentityInfo.generator') return `J.ObjectIdGenerators.${value}`;
  return handlerOf(path) ?? JSON.stringify(value);
}

const entriesOf = (path: string, options: Options): string[] =>
  Object.entries(options).map(([key, value]) => `${key}: ${optionOf(`${path}.${key}`, value)}`);

const marksOf = (spec: Annotated): string[] =>
  Object.entries(spec)
    .filter(([key]) => key.startsWith('@'))
    .map(
      ([key, options]) => `J.${key.slice(1)}(${Object.keys(options).length ? optionOf(key.slice(1), options) : ''})`,
    );

function fieldMembers(field: Field, type: string): Member[] {
  const { name, slot, accessor } = field;
  const marks = [...(field.annotates ? [] : marksOf(field)), `J.JsonType(${type})`];
  const marked = (code: string): Member => ({ code, name, marks });
  const storage = `${slot} = ${'initial' in field ? `build(${JSON.stringify(field.initial)})` : null};`;
  const getter = `get ${name}() { return this.${slot}; }`;
  const setter = `set ${name}(value) { this.${slot} = value; }`;
  if (!accessor) return [marked(storage)];
  return [{ code: storage }, marked(accessor === 'set' ? setter : getter), { code: accessor === 'both' ? setter : '' }];
}

/** The constructor or factory, which notes each argument that it is given. */
function creatorMember(testCase: Case, name: string, typeOf: (field: Field) => string): Member {
  const { creator = {}, extends: base } = testCase.classes![name];
  const parameters = (creator.delegate ? [creator.delegate] : creator.properties!).map((entry) => {
    const { field: fieldName, ...options } = typeof entry === 'string' ? { field: entry } : entry;
    const field = allFields(testCase, name).find((candidate) => candidate.name === fieldName)!;
    const stated = entriesOf('JsonProperty', { value: field['@JsonProperty']?.value ?? fieldName, ...options });
    const isAnySetter = field.annotates && '@JsonAnySetter' in field;
    return { ...field, argument: `{ ${isAnySetter ? 'anySetter: true' : stated}, type: ${typeOf(field)} }` };
  });
  const options = creator.delegate
    ? `mode: 'DELEGATING', type: ${typeOf(parameters[0])}`
    : `properties: [${parameters.map(({ argument }) => argument)}]`;
  const marks = creator.annotated === false ? [] : [`J.JsonCreator({ ${options} })`];
  const list = parameters.map((field) => field.name);
  const fill = (self: string): string => parameters.map((field) => assignment(self, field, field.name)).join(' ');
  if (!creator.factory) return { marks, code: `constructor(${list}) { ${base ? 'super();' : ''} ${fill('this')} }` };
  const code = `static of(${list}) { const made = new ${name}(); ${fill('made')} return made; }`;
  return { marks, code, name: 'of', isStatic: true };
}

const assignment = (self: string, { name, slot }: Field, value: string): string =>
  `${self}.${slot} = ${value} ?? null; given(${self}, '${name}', ${value});`;

function builderMembers(testCase: Case, spec: ClassSpec, typeOf: (field: Field) => string): Member[] {
  const { builds, prefix = 'with', method = 'build' } = spec;
  const setters = allFields(testCase, builds!).map((field) => {
    const name = prefix ? prefix + field.name[0].toUpperCase() + field.name.slice(1) : field.name;
    const code = `${name}(value) { ${assignment('this.#made', field, 'value')} return this; }`;
    return { name, code, marks: [...(field.annotates ? marksOf(field) : []), `J.JsonType(${typeOf(field)})`] };
  });
  return [{ code: `#made = new ${builds}();` }, ...setters, { code: `${method}() { return this.#made; }` }];
}

/** The calls that legacy decorators on the parameters of a creator compile to. */
function parameterMarks(testCase: Case, name: string): string[] {
  const { delegate, properties = [], factory } = testCase.classes![name].creator ?? {};
  return (delegate ? [delegate] : properties).flatMap((entry, index) => {
    const field = allFields(testCase, name).find((it) => it.name === entry && it.annotates);
    return (field ? marksOf(field) : []).map((mark) => `${mark}(${name}, ${factory ? "'of'" : undefined}, ${index});`);
  });
}

function classSource(testCase: Case, name: string, syntax: Syntax): string {
  const spec = testCase.classes![name];
  const typeOf = (field: Field): string => `() => ${tokenOf(field.type, testCase, spec)}`;
  const members = [
    ...ownFields(spec).flatMap((field) => fieldMembers(field, typeOf(field))),
    ...(spec.creator ? [creatorMember(testCase, name, typeOf)] : []),
    ...(spec.builds ? builderMembers(testCase, spec, typeOf) : []),
  ];
  // A constructor has no name, and its marks go on the class.
  const classMarks = [...marksOf(spec), ...members.flatMap((member) => (member.name ? [] : (member.marks ?? [])))];
  const head = `class ${name}${spec.extends ? ` extends ${spec.extends}` : ''}`;

  if (syntax === 'decorators') {
    const decorate = (marks: string[] = []): string => marks.map((mark) => `@${mark} `).join('');
    const body = members.map((member) => (member.name ? decorate(member.marks) : '') + member.code);
    return `${decorate(classMarks)}${head} {\n${body.join('\n')}\n}`;
  }
  const table = (isStatic?: boolean): string[] =>
    members.filter((member) => member.name && member.isStatic === isStatic).map((m) => `${m.name}: [${m.marks}]`);
  return `${head} {\n${members.map(({ code }) => code).join('\n')}\n}
    J.annotate(${name}, { class: [${classMarks}], members: { ${table()} }, statics: { ${table(true)} } });`;
}

/** The source of a function `(jacquard, build, given)` that defines a case's classes and gives them with its steps' types. */
export function modelSource(testCase: Case, syntax: Syntax): string {
  const { views = {}, enums = {}, classes = {}, steps } = testCase;
  return [
    '(J, build, given) => {',
    ...Object.entries(views).map(([name, base]) => `class ${name}${base ? ` extends ${base}` : ''} {}`),
    ...Object.entries(enums).map(([name, { values }]) => `const ${name} = { ${values.map((v) => `${v}: '${v}'`)} };`),
    ...Object.keys(classes).flatMap((name) => [classSource(testCase, name, syntax), ...parameterMarks(testCase, name)]),
    `return { classes: { ${Object.keys({ ...views, ...classes })} },`,
    `enums: { ${Object.keys(enums).map((name) => `${name}: ${tokenOf(name, testCase)}`)} },`,
    `types: [${steps.map((step) => (step.as ? tokenOf(step.as, testCase) : 'undefined'))}] }; }`,
  ].join('\n');
}
