// This file is CommonJS in every build, as nothing else can load a module synchronously and only if it is there.
import errors = require('../../../core/errors/index.js');
import type * as Bridge from './class-transformer-bridge.js';

function isInstalled(): boolean {
  try {
    return !!require('class-transformer');
  } catch (error) {
    if (/^(ERR_)?MODULE_NOT_FOUND$/.test(String((error as { code?: unknown }).code))) return false;
    throw error;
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

export = { classTransformerBridge, requireBridge };
