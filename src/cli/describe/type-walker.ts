import type ts from 'typescript';
import { problemAt } from '../problems.js';
import type { Exports } from '../project/exports.js';
import type { Project } from '../project/project.js';
import { builtInToken, tupleToken } from './built-ins.js';
import { Classes } from './classes.js';
import { NamedTypes } from './named-types.js';
import { intersectionToken, objectToken } from './objects.js';
import type { Place } from './place.js';
import { enumToken, scalarToken } from './scalars.js';
import { call, type Cause, type Token } from './tokens.js';
import { unionToken } from './unions.js';
import type { Walker } from './walker.js';
import type { Written } from './written.js';

const DEEPEST = 60;
const MOST_INSTANCES = 200_000;

/** Hands each kind of type to the part that describes it. */
export class TypeWalker implements Walker {
  readonly named: NamedTypes = new NamedTypes(this);
  readonly classes: Classes = new Classes(this);
  private instances = 0;

  constructor(
    readonly project: Project,
    readonly exports: Exports,
  ) {}

  tokenOf(type: ts.Type, written: Written, place: Place): Token {
    return (
      place.parameters.get(type) ??
      this.named.referenceTo(type, written, place) ??
      this.structureOf(type, written, place)
    );
  }

  structureOf(type: ts.Type, written: Written, outer: Place): Token {
    const { ts, checker } = this.project;
    if (outer.computed.token) return outer.computed.token;
    const place = { ...outer, enclosing: [...outer.enclosing, type] };
    // A generic type can refer to ever larger instances of itself, and to several at each step.
    const isEndless =
      place.depth + place.enclosing.length > DEEPEST ||
      (place.depth + place.parameters.size > 0 && ++this.instances > MOST_INSTANCES);
    if (isEndless) return this.unmappable('a type that expands without end', place);

    const simple = place.parameters.get(type) ?? enumToken(this, type) ?? scalarToken(this.project, type);
    if (simple) return simple;
    if (type.isUnion()) return unionToken(this, type, written, place);
    if (type.flags & ts.TypeFlags.Instantiable) return this.unmappable(type, place, 'parameter');
    if (type.isIntersection()) return intersectionToken(this, type, place);
    if (type.flags & ts.TypeFlags.NonPrimitive) return call('union', ...this.named.containers);
    if (!(type.flags & ts.TypeFlags.Object)) return this.unmappable(type, place);
    if (checker.isTupleType(type)) return tupleToken(this, type as ts.TupleTypeReference, written, place);
    return (
      this.classes.tokenOf(type, written, place) ??
      builtInToken(this, type, written, place) ??
      objectToken(this, type, written, place)
    );
  }

  unmappable(type: ts.Type | string, { at, subject, computed }: Place, cause: Cause = 'json'): Token {
    const what = typeof type === 'string' ? type : this.project.checker.typeToString(type);
    const reasons = {
      json: `JSON cannot hold ${what}`,
      parameter: `${what} is computed from a type parameter`,
      export: `the class ${what} cannot be imported. Export it`,
    };
    const problem = problemAt(at, 'error', `${subject} cannot be mapped: ${reasons[cause]}.`);
    const token: Token = { kind: 'unmappable', what, cause, problems: [problem] };
    if (cause === 'parameter') computed.token ??= token;
    return token;
  }
}
