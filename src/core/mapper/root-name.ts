import type { ClassModels } from '../introspect/classes/class-models.js';
import { isModelClass, type ResolvedType, underlyingOf } from '../introspect/resolved-type.js';
import type { RootLayout } from './format.js';

/** What is known of a root value of this type. `name` is one that the reader or writer was given. */
export function rootLayoutOf(declared: ResolvedType, name: string | undefined, models: ClassModels): RootLayout {
  const type = underlyingOf(declared);
  const model = models.of(type);
  const isClass = isModelClass(type);
  const root = isClass ? model.rootName : undefined;
  return {
    name: name ?? root?.value,
    namespace: root?.namespace,
    className: isClass && !type.declaration?.isAnonymous ? type.raw.name : undefined,
    hints: isClass ? model.hints : undefined,
  };
}

/** The name of the object that wraps a root value. Without a class, it is `root`. */
export function wrapperNameOf(type: ResolvedType, name: string | undefined, models: ClassModels): string {
  const layout = rootLayoutOf(type, name, models);
  return layout.name ?? layout.className ?? 'root';
}
