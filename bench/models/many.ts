import { Random } from '../random.js';
import { array, flag, instant, int, model, nullable, price, text, url, type ClassShape } from './shape.js';

const memberPool = Object.entries({
  id: int(7),
  ownerId: int(6),
  version: int(1),
  quantity: int(2),
  name: text(12),
  title: text(24),
  summary: text(60),
  note: nullable(text(20), 0.5),
  link: url(40),
  createdAt: instant,
  updatedAt: instant,
  total: price,
  discount: price,
  active: flag,
  archived: flag,
  tags: array(text(6), 0, 3),
  relatedIds: array(int(6), 0, 3),
});

/** Classes of six to ten members, each with its own choice and order of them, as a large application has. */
export function variedClasses(count: number): ClassShape[] {
  const random = new Random(count);
  return Array.from({ length: count }, (_, index) =>
    model(`Entity${index}`, Object.fromEntries(random.shuffle(memberPool).slice(0, random.between(6, 10)))),
  );
}

/** A model of 50 classes, all of which occur in each of its documents: a root, and 7 sections of 6 entities. */
export function fiftyClasses(): ClassShape {
  const holding = (name: string, parts: ClassShape[]): ClassShape =>
    model(name, Object.fromEntries(parts.map((part) => [part.name.toLowerCase(), part])));
  const entities = variedClasses(42);
  const sections = Array.from({ length: 7 }, (_, index) =>
    holding(`Section${index}`, entities.slice(index * 6, index * 6 + 6)),
  );
  return holding('Root', sections);
}
