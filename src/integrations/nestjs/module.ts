import type { DynamicModule, FactoryProvider, ModuleMetadata, OnModuleInit, Provider } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { ObjectMapper } from '../../index.js';
import { refuseClassSerializer } from './responses/class-serializer.js';
import { JacquardInterceptor } from './responses/interceptor.js';
import { type JacquardOptions, OPTIONS } from './options.js';
import { JacquardPipe } from './requests/pipe.js';
import { routeMapperOf } from './models/route-mapper.js';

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
  useFactory: ({ mapper }: JacquardOptions) => mapper ?? routeMapperOf(new ObjectMapper()),
};

/**
 * The pipe must see the input as it came, and the interceptor the result as it leaves, so both must be first in their
 * lists. Providers are made before any `APP_PIPE` or `APP_INTERCEPTOR` is applied, whose order depends on the imports.
 */
const FOR_ALL_ROUTES: Provider = {
  provide: Symbol('JacquardForAllRoutes'),
  inject: [ApplicationConfig, ObjectMapper, OPTIONS],
  useFactory(config: ApplicationConfig, mapper: ObjectMapper, options: JacquardOptions): OnModuleInit {
    config.addGlobalPipe(new JacquardPipe(mapper, options));
    config.addGlobalInterceptor(new JacquardInterceptor(mapper, options));
    return { onModuleInit: () => refuseClassSerializer(config.getGlobalInterceptors()) };
  },
};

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
      providers: [{ provide: OPTIONS, inject, useFactory }, MAPPER, ...(allRoutes ? [FOR_ALL_ROUTES] : [])],
      exports: [OPTIONS, ObjectMapper],
    };
  }
}
