import { asJsonError, JsonMappingError, type PathSegment, pointerOf } from '../core/errors/index.js';
import type { Input } from '../core/mapper/format.js';
import type { ObjectMapper } from '../core/mapper/object-mapper.js';
import { type ValidationError, validationErrorOf } from '../core/mapper/validation.js';
import { ArrayNode } from '../core/tree/container-nodes.js';
import { JsonNode } from '../core/tree/json-node.js';
import { isBytes } from '../core/values/kinds.js';
import { sidesIn } from './codec.js';
import { type Path, stepsOf } from './path.js';
import { mapperOf } from './run.js';
import type { ReadOptions, Reads, Writes } from './types.js';
import * as edits from './tree-edits.js';

/** Why a chain stopped: all the errors of its first step that failed. */
export interface TransformFailure {
  readonly ok: false;
  /** The method's name, and its place in the chain. The call that starts the chain is step 0. */
  readonly step: { readonly name: string; readonly index: number };
  readonly errors: readonly ValidationError[];
  readonly truncated: boolean;
}

/** How a chain ends. It is a `ValidationResult` whose failure also names the step. */
export type TransformResult<T> = { readonly ok: true; readonly value: T } | TransformFailure;

type Steps = readonly PathSegment[];

/** A tree that only chains can reach, and where it stood in the tree that it was taken from. */
interface Focus {
  readonly node: JsonNode;
  readonly origin: Steps;
}

interface Settings {
  readonly mapper: ObjectMapper;
  readonly maxErrors: number;
}

/** Carries errors that have their full paths out of a step. */
class Refusal extends Error {
  constructor(
    readonly errors: readonly ValidationError[],
    readonly truncated: boolean,
  ) {
    super();
  }
}

function under(origin: Steps, error: ValidationError): ValidationError {
  const path = [...origin, ...error.path];
  return { ...error, path, pointer: pointerOf(path) };
}

const refusalOf = (thrown: unknown, origin: Steps): Refusal =>
  thrown instanceof Refusal ? thrown : new Refusal([under(origin, validationErrorOf(asJsonError(thrown)))], false);

/** Runs work on the value at `origin`, so that what it throws is placed there. */
function within<T>(origin: Steps, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw refusalOf(thrown, origin);
  }
}

/**
 * A tree and the steps that change it. Each step gives a new chain and none throws: after one has failed, the rest are
 * passed over. Where a step takes a value, that may be a tree, another chain, or anything that the mapper can write.
 */
export class Transformation {
  readonly #state: TransformResult<Focus>;
  readonly #index: number;
  readonly #settings: Settings;

  private constructor(state: TransformResult<Focus>, index: number, settings: Settings) {
    this.#state = state;
    this.#index = index;
    this.#settings = settings;
  }

  /** @internal */
  static start(name: 'transform' | 'build', input: unknown, options?: ReadOptions): Transformation {
    const settings = { mapper: mapperOf(options), maxErrors: options?.maxErrors ?? 100 };
    const isText = name === 'transform' && (typeof input === 'string' || isBytes(input));
    const empty = new Transformation({ ok: true, value: { node: new ArrayNode(), origin: [] } }, -1, settings);
    return empty.#edit(name, () => (isText ? settings.mapper.readTree(input as Input) : empty.#treeOf(input)));
  }

  /** Goes on with the value at a path. Later errors still have their paths from the root. */
  get(path: Path): Transformation {
    return this.#step('get', ({ node, origin }) => {
      const steps = stepsOf(path);
      return { node: edits.nodeAt(node, steps), origin: [...origin, ...steps] };
    });
  }

  /** Goes on with an array of every member of this name, at any depth, as `JsonNode.findValues` gives them. */
  findAll(name: string): Transformation {
    return this.#step('findAll', ({ node }) => ({
      node: node.findValues(name).reduce((found: ArrayNode, value) => found.add(value), new ArrayNode()),
      origin: [],
    }));
  }

  /** Sets the value at a path, making the objects and arrays that are missing on the way. An array's size appends to it. */
  insert(path: Path, value: unknown): Transformation {
    return this.#edit('insert', ({ node, origin }) => {
      const steps = stepsOf(path);
      const inserted = within([...origin, ...steps], () => this.#treeOf(value));
      return edits.put(node, steps, inserted);
    });
  }

  /**
   * Replaces the value at a path with what `reads` makes of it, written by `writes` or else by the mapper.
   * An optional `reads` lets it be missing, and `undefined` leaves it out.
   */
  update<T>(path: Path, reads: Reads<T>, writes?: Writes<T>): Transformation {
    return this.#edit('update', ({ node, origin }) => {
      const steps = stepsOf(path);
      const place = [...origin, ...steps];
      const absent = edits.find(node, steps) ? undefined : sidesIn(reads).decoder.absence?.();
      const value = absent
        ? (within(place, absent) as T)
        : this.#read(reads, { node: edits.nodeAt(node, steps), origin: place });
      if (value === undefined) return absent ? node : edits.without(node, steps);
      const updated = within(place, () => writes?.writeTree(value, this.#settings) ?? this.#treeOf(value));
      return edits.put(node, steps, updated);
    });
  }

  /** Removes the value at a path, which must be there. */
  remove(path: Path): Transformation {
    return this.#edit('remove', ({ node }) => edits.without(node, stepsOf(path)));
  }

  /** Removes every member of this name, at any depth. There need not be any. */
  removeAll(name: string): Transformation {
    return this.#edit('removeAll', ({ node }) => edits.withoutName(node, name));
  }

  /** Merges an object into this object, or appends an array to this array. Inside, the same holds, and any other value replaces. */
  merge(value: unknown): Transformation {
    return this.#edit('merge', ({ node }) => edits.merged(node, this.#treeOf(value)));
  }

  /** Replaces each item or member with what `change` makes of it. The errors of all of them are gathered. */
  traverse(change: (child: Transformation, key: PathSegment) => unknown): Transformation {
    return this.#edit('traverse', (focus) => {
      const children = this.#eachChild(focus, (child, key): edits.Child => {
        const chain = new Transformation({ ok: true, value: child }, 0, this.#settings);
        return [key, this.#treeOf(change(chain, key))];
      });
      return edits.containerLike(focus.node, children);
    });
  }

  /** Reads every item or member, folds them in order, and goes on with the outcome. */
  reduce<T, Total>(
    reads: Reads<T>,
    initial: Total,
    fold: (total: Total, value: T, key: PathSegment) => Total,
  ): Transformation {
    return this.#step('reduce', (focus) => {
      const total = this.#eachChild(focus, (child, key) => ({ key, child, value: this.#read(reads, child) })).reduce(
        (sum, { key, child, value }) => within(child.origin, () => fold(sum, value, key)),
        initial,
      );
      return { node: this.#treeOf(total), origin: [] };
    });
  }

  /** Ends the chain by casting the tree to a value. */
  as<T>(reads: Reads<T>): TransformResult<T> {
    return this.#attempt('as', (focus) => this.#read(reads, focus));
  }

  /** Ends the chain with a copy of the tree, which is the caller's to change. */
  result(): TransformResult<JsonNode> {
    return this.#attempt('result', ({ node }) => node.deepCopy());
  }

  #attempt<T>(name: string, work: (focus: Focus) => T): TransformResult<T> {
    const state = this.#state;
    if (!state.ok) return state;
    try {
      return { ok: true, value: work(state.value) };
    } catch (thrown) {
      const { errors, truncated } = refusalOf(thrown, state.value.origin);
      return { ok: false, step: { name, index: this.#index + 1 }, errors, truncated };
    }
  }

  #step(name: string, work: (focus: Focus) => Focus): Transformation {
    return new Transformation(this.#attempt(name, work), this.#index + 1, this.#settings);
  }

  /** A step whose tree stands where the last one did. */
  #edit(name: string, work: (focus: Focus) => JsonNode): Transformation {
    return this.#step(name, (focus) => ({ node: work(focus), origin: focus.origin }));
  }

  #read<T>(reads: Reads<T>, { node, origin }: Focus): T {
    const result = reads.read(node, this.#settings);
    if (result.ok) return result.value;
    throw new Refusal(
      result.errors.map((error) => under(origin, error)),
      result.truncated,
    );
  }

  #treeOf(value: unknown): JsonNode {
    if (value instanceof Transformation) {
      const state = value.#state;
      if (state.ok) return state.value.node;
      throw new Refusal(state.errors, state.truncated);
    }
    if (value === undefined || (value instanceof JsonNode && value.isMissingNode()))
      throw new JsonMappingError('Expected a value but got none', { code: 'unwritable' });
    return value instanceof JsonNode ? value.deepCopy() : this.#settings.mapper.valueToTree(value);
  }

  #eachChild<T>({ node, origin }: Focus, work: (child: Focus, key: PathSegment) => T): T[] {
    const { maxErrors } = this.#settings;
    const results: T[] = [];
    let errors: ValidationError[] = [];
    for (const [key, child] of edits.childrenOf(node)) {
      const place = [...origin, key];
      try {
        results.push(work({ node: child, origin: place }, key));
      } catch (thrown) {
        const refusal = refusalOf(thrown, place);
        errors = errors.concat(refusal.errors);
        if (refusal.truncated || errors.length > maxErrors) throw new Refusal(errors.slice(0, maxErrors), true);
      }
    }
    if (errors.length > 0) throw new Refusal(errors, false);
    return results;
  }
}

/** Starts a chain from text, bytes, a tree or a value. The input is never changed. */
export const transform = (input: unknown, options?: ReadOptions): Transformation =>
  Transformation.start('transform', input, options);

/** Starts a chain from a value, or from an empty object. A string is taken as a string, not as JSON. */
export const build = (value: unknown = {}, options?: ReadOptions): Transformation =>
  Transformation.start('build', value, options);
