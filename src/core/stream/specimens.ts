const specimens: object[] = [];

/**
 * Keeps one instance of a class that otherwise lives only during a call. When a full collection finds none, V8 forgets
 * the class's layout and throws away all code that was optimized for it, so the next calls would run cold again.
 */
export function keepSpecimen(instance: object): void {
  specimens.push(instance);
}
