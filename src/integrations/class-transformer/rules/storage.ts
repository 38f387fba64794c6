import { Exclude } from 'class-transformer';
// @ts-expect-error -- The package neither exports its storage from the index nor has types at this path.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import { InvalidDefinitionError } from '../../../core/errors/index.js';

export type { MetadataStorage };

type ExcludeDecorator = () => ClassDecorator;

const MUTATORS = [
  'addTypeMetadata',
  'addTransformMetadata',
  'addExposeMetadata',
  'addExcludeMetadata',
  'clear',
] as const;
const TABLES = ['_exposeMetadatas', '_excludeMetadatas', '_typeMetadatas', '_transformMetadatas'];

const watched = new WeakSet<MetadataStorage>();
let current: MetadataStorage | undefined;
let revision = 0;

function isFilledBy(storage: Partial<MetadataStorage> | undefined, exclude: ExcludeDecorator): boolean {
  class Probe {}
  exclude()(Probe);
  return storage?.getStrategy?.(Probe) === 'excludeAll';
}

/** A decorator may be applied to a class that is already in use, and what it hides must be hidden from then on. */
function watch(storage: MetadataStorage): void {
  watched.add(storage);
  for (const name of MUTATORS) {
    const mutate = storage[name].bind(storage) as (metadata?: unknown) => void;
    storage[name] = (metadata?: unknown): void => {
      revision++;
      mutate(metadata);
    };
  }
}

/**
 * Names the `defaultMetadataStorage` that the decorators fill, where a bundler has picked another build of
 * class-transformer than the CommonJS one. Throws unless this package's `Exclude` fills it, and `exclude` as well:
 * pass the one that your models import to prove that there is no second copy of the library.
 */
export function setMetadataStorage(storage: unknown, exclude: ExcludeDecorator = Exclude): void {
  const candidate = storage as MetadataStorage;
  if (!isFilledBy(candidate, Exclude) || !isFilledBy(candidate, exclude)) {
    throw new InvalidDefinitionError(
      "class-transformer's decorators fill another metadata storage than the one being read, so excluded fields would leak",
      {
        remedy:
          "Install one copy of class-transformer, and give setMetadataStorage the defaultMetadataStorage of the build that your bundler picks, such as 'class-transformer/esm5/storage.js'.",
      },
    );
  }
  if (!watched.has(candidate)) watch(candidate);
  current = candidate;
  revision++;
}

/** The storage that the decorators are proven to fill. Throws if there is none. */
export function metadataStorage(): MetadataStorage {
  if (!current) setMetadataStorage(defaultMetadataStorage);
  return current!;
}

/** A number that changes whenever the metadata does. */
export function metadataRevision(): number {
  metadataStorage();
  return revision;
}

/** The members that carry a decorator in exactly this class. The storage has no method that lists them all. */
export function decoratedMembersOf(type: object): string[] {
  const tables = metadataStorage() as unknown as Record<string, Map<object, Map<unknown, unknown>>>;
  return TABLES.flatMap((table) => [...(tables[table].get(type)?.keys() ?? [])]).filter(
    (name) => typeof name === 'string',
  );
}
