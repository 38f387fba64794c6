import type {
  DynamicModule,
  FactoryProvider,
  ModuleMetadata,
  NestInterceptor,
  OnModuleInit,
  Provider,
} from '@nestjs/common';
import { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { ObjectMapper } from '../../index.js';
import { routeMapperOf } from './models/route-mapper.js';
import { documentRoutes } from './openapi/hook.js';
import { type JacquardOptions, OPTIONS } from './options.js';
import { JacquardPipe } from './requests/pipe.js';
import { globalInterceptorsOf, refuseClassSerializer, requestInterceptorsOf } from './responses/conflicts.js';
import { callDirectlyWhereAlone } from './responses/direct-call.js';
import { guardResultsOf } from './responses/guard.js';
import { JacquardInterceptor } from './responses/interceptor.js';
import { routesOf } from './routes.js';
import { type Installation, logFaultyRoutes, policyOf } from './start-up.js';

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
function applyToAllRoutes(
  { mapper, options }: Installation,
  interceptor: JacquardInterceptor,
  config: ApplicationConfig,
): void {
  config.addGlobalPipe(new JacquardPipe(mapper, options));
  const outermost: NestInterceptor = {
    intercept(context, next) {
      if (context.getType() === 'http') refuseClassSerializer(requestInterceptorsOf(config, context.getArgByIndex(0)));
      return interceptor.intercept(context, next);
    },
  };
  config.addGlobalInterceptor(outermost);
  callDirectlyWhereAlone(outermost, interceptor.policies);
}

const installing = (allRoutes: boolean): Provider => ({
  provide: Symbol('JacquardInstallation'),
  inject: [ApplicationConfig, ModulesContainer, ObjectMapper, OPTIONS],
  useFactory(
    config: ApplicationConfig,
    modules: ModulesContainer,
    mapper: ObjectMapper,
    options: JacquardOptions,
  ): OnModuleInit {
    const installation = { mapper, options, allRoutes, routes: routesOf(modules) };
    // This throws where class-transformer, or what its decorators hide, is out of reach.
    if (options.serializeOptions) routeMapperOf(mapper, options);
    const interceptor = new JacquardInterceptor(mapper, options);
    if (allRoutes) applyToAllRoutes(installation, interceptor, config);
    for (const route of installation.routes)
      if (policyOf(route, installation)?.serializeOptions) guardResultsOf(route, interceptor);
    if (options.openApi !== false) documentRoutes(modules, installation);
    return {
      onModuleInit(): void {
        if (allRoutes) refuseClassSerializer(globalInterceptorsOf(config));
        logFaultyRoutes(installation);
      },
    };
  },
});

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
      providers: [{ provide: OPTIONS, inject, useFactory }, MAPPER, installing(allRoutes)],
      exports: [OPTIONS, ObjectMapper],
    };
  }
}
