// This file is CommonJS in every build, as nothing else can load a module synchronously and only if it is there.
import type * as Errors from '../../../core/errors/index.js';
import type * as Bridge from './class-transformer-bridge.js';

const errors = require('../../../core/errors/index.js') as typeof Errors;

function rethrowUnlessMissing(error: unknown): void {
  if (!/^(ERR_)?MODULE_NOT_FOUND$/.test(String((error as { code?: unknown }).code))) throw error;
}

// Bundlers take a package as optional only where its `require` stands directly in a `try`.
function isInstalled(): boolean {
  try {
    return !!require('class-transformer');
  } catch (error) {
    rethrowUnlessMissing(error);
    return false;
  }
}

/** The `SwaggerModule` of @nestjs/swagger, where the application has that. */
function swaggerModule(): unknown {
  try {
    return (require('@nestjs/swagger') as { SwaggerModule: unknown }).SwaggerModule;
  } catch (error) {
    rethrowUnlessMissing(error);
    return undefined;
  }
}

let bridge: typeof Bridge | false | undefined;

/** The code that needs class-transformer, or false where the application does not have it. */
function classTransformerBridge(): typeof Bridge | false {
  return (bridge ??= isInstalled() && (require('./class-transformer-bridge.js') as typeof Bridge));
}

/** That code, for a route that has options for class-transformer. */
function requireBridge(): typeof Bridge {
  const found = classTransformerBridge();
  if (found) return found;
  throw new errors.InvalidDefinitionError(
    '@SerializeOptions and serializeOptions need class-transformer to be installed',
  );
}

export = { classTransformerBridge, requireBridge, swaggerModule };
