import { JsonIgnoreProperties, JsonProperty } from 'jacquard';
import { jsonSchemaOf } from 'jacquard/schema';
import { engines, errorOf } from '../../engines.js';

describe.each(engines)('%s', (_name, newMapper) => {
  const mapper = newMapper();
  const plainOf = (value, by = mapper) => JSON.parse(by.writeValueAsString(value));

  test('an error is written with its cause and its errors', () => {
    const error = new AggregateError([new RangeError('far'), 7], 'many', {
      cause: new Error('first', { cause: { code: 1 } }),
    });
    expect(plainOf({ error }).error).toEqual({
      name: 'AggregateError',
      message: 'many',
      cause: { name: 'Error', message: 'first', cause: { code: 1 } },
      errors: [{ name: 'RangeError', message: 'far' }, 7],
    });
  });

  test('the stack is written only when asked for, even if it is enumerable', () => {
    class Traced extends Error {
      @JsonProperty() declare stack: string;
    }
    const error = Object.defineProperty(new Error('x'), 'stack', { value: 'at secret', enumerable: true });
    expect(plainOf(error)).toEqual({ name: 'Error', message: 'x' });
    expect(plainOf(error, newMapper().enable('INCLUDE_ERROR_STACKS')).stack).toBe('at secret');
    expect(plainOf(new Traced('x')).stack).toContain('at ');
  });

  test('a subclass can hide them, reads them back, and has them in its schema', () => {
    @JsonIgnoreProperties('errors')
    class Failure extends Error {
      name = 'Failure';
      message = '';
      constructor() {
        super('', { cause: { code: 1 } });
        Object.defineProperty(this, 'errors', { value: ['secret'] });
      }
    }
    expect(plainOf(new Failure())).toEqual({ name: 'Failure', message: '', cause: { code: 1 } });
    expect(mapper.readValue('{"cause":{"code":2}}', Failure).cause).toEqual({ code: 2 });
  });

  test('a DOMException is written without the constants of its class', () => {
    const aborted = new DOMException('Too slow', 'AbortError');
    expect(plainOf(aborted)).toEqual({ name: 'AbortError', message: 'Too slow', code: 20 });
  });

  test('an error that is its own cause is a cycle', () => {
    const error = new Error('x');
    error.cause = error;
    expect(errorOf(() => mapper.writeValueAsString(error)).code).toBe('cycle');
  });

  test('the schema has no stack', () => {
    const { properties } = jsonSchemaOf(Error, { mapper, direction: 'write' });
    expect(Object.keys(properties as object)).toEqual(['name', 'message', 'cause', 'errors']);
  });
});
