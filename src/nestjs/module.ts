import type { DynamicModule, FactoryProvider, ModuleMetadata, Provider } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { ObjectMapper } from '../index.js';
import { JacquardInterceptor } from './interceptor.js';
import { type JacquardOptions, OPTIONS } from './options.js';
import { JacquardPipe } from './pipe.js';

/** Where the pipe and the interceptor apply. */
export interface JacquardScope {
  /** True unless given. If false, a controller opts in with `@UsePipes(JacquardPipe)` and `@UseInterceptors(JacquardInterceptor)`. */
  readonly allRoutes?: boolean;
}

/** Options that are made from other providers. */
export interface JacquardAsyncOptions extends JacquardScope, Pick<ModuleMetadata, 'imports'> {
  readonly inject?: FactoryProvider['inject'];
  readonly useFactory: (...injected: never[]) => JacquardOptions | Promise<JacquardOptions>;
}

const MAPPER: Provider = {
  provide: ObjectMapper,
  inject: [OPTIONS],
  useFactory: ({ mapper }: JacquardOptions) => mapper ?? new ObjectMapper(),
};

const FOR_ALL_ROUTES: Provider[] = [
  { provide: APP_PIPE, useClass: JacquardPipe },
  { provide: APP_INTERCEPTOR, useClass: JacquardInterceptor },
];

/** Provides `ObjectMapper` to every module, and applies the pipe and the interceptor. Import it once, in the root module. */
export class JacquardModule {
  /** The module with these options. */
  static forRoot(options: JacquardOptions & JacquardScope = {}): DynamicModule {
    return JacquardModule.forRootAsync({ allRoutes: options.allRoutes, useFactory: () => options });
  }

  /** The module with the options that a factory gives. */
  static forRootAsync({ imports, inject, useFactory, allRoutes = true }: JacquardAsyncOptions): DynamicModule {
    return {
      module: JacquardModule,
      global: true,
      imports,
      providers: [{ provide: OPTIONS, inject, useFactory }, MAPPER, ...(allRoutes ? FOR_ALL_ROUTES : [])],
      exports: [OPTIONS, ObjectMapper],
    };
  }
}
