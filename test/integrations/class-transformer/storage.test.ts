import 'reflect-metadata';
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { InvalidDefinitionError } from 'jacquard';
import { Exclude, instanceToPlain, setMetadataStorage } from 'jacquard/class-transformer';

const emptyStorage = () => new defaultMetadataStorage.constructor();

test('a storage that the decorators do not fill is refused, and the right one stays in use', () => {
  class User {
    @Exclude() password = 'secret';
  }
  expect(() => setMetadataStorage(emptyStorage())).toThrow(InvalidDefinitionError);
  expect(() => setMetadataStorage(undefined)).toThrow(/excluded fields would leak/);
  expect(instanceToPlain(new User())).toEqual({});
});

test('a decorator from a second copy of the library is refused', () => {
  expect(() => setMetadataStorage(defaultMetadataStorage, Exclude)).not.toThrow();
  jest.isolateModules(() => {
    const copy = jest.requireActual('class-transformer');
    expect(() => setMetadataStorage(defaultMetadataStorage, copy.Exclude)).toThrow(InvalidDefinitionError);
  });
});

test('a decorator that is applied after first use counts', () => {
  class User {
    password = 'secret';
  }
  expect(instanceToPlain(new User())).toEqual({ password: 'secret' });
  Exclude()(User.prototype, 'password');
  expect(instanceToPlain(new User())).toEqual({});
});

test('where a bundler picks another build, nothing is mapped until its storage is given', () => {
  jest.isolateModules(() => {
    const library = jest.requireActual('class-transformer');
    const filled = jest.requireActual('class-transformer/cjs/storage.js').defaultMetadataStorage;
    jest.doMock('class-transformer/cjs/storage.js', () => ({ defaultMetadataStorage: emptyStorage() }));
    const dropIn = jest.requireActual('jacquard/class-transformer');
    class User {
      @library.Exclude() password = 'secret';
    }
    expect(() => dropIn.instanceToPlain(new User())).toThrow(/setMetadataStorage/);
    expect(() => new dropIn.ClassTransformerIntrospector()).toThrow(/setMetadataStorage/);
    dropIn.setMetadataStorage(filled);
    expect(dropIn.instanceToPlain(new User())).toEqual({});
  });
});
