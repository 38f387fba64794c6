import { Logger, RequestMethod, StreamableFile } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants.js';
import { type Class, InvalidDefinitionError, type TypeToken } from '../../../index.js';
import { bodyMapperOf } from '../../http/mappers.js';
import { routeMapperOf } from '../models/route-mapper.js';
import type { SerializeOptions } from '../options.js';
import { boundArgumentsOf } from '../requests/arguments.js';
import { describingMapperOf } from '../requests/request-mapper.js';
import { type ListedRoute, nameOfRoute } from '../routes.js';
import { type Installation, policyOf } from '../start-up.js';
import { Components } from './components.js';
import { MemberDocumenter } from './members.js';
import { RequestDescriber, withSchema } from './requests.js';
import { type Document, extraModelsOf, modelNamedBy, type Operation, statedResponsesOf } from './swagger.js';

/** An operation of a document, and the route that it is for. */
export type RouteOperation = readonly [ListedRoute, Operation];

const hasBody = (status: string): boolean => status.startsWith('2') && status !== '204' && status !== '205';

function usualStatusOf({ handler }: ListedRoute): string {
  const isPost = Reflect.getMetadata(METHOD_METADATA, handler) === RequestMethod.POST;
  return String(Reflect.getMetadata(HTTP_CODE_METADATA, handler) ?? (isPost ? 201 : 200));
}

/** The class that the compiler recorded for a handler's result. It records none inside a promise or a list. */
function recordedTypeOf({ controller, method }: ListedRoute): TypeToken | undefined {
  const type: unknown = Reflect.getMetadata('design:returntype', controller.prototype as object, method);
  return type === StreamableFile ? undefined : modelNamedBy({ type });
}

/** A wrong model is logged, and the rest of the document is still made. */
function attempt(subject: string, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InvalidDefinitionError)) throw error;
    new Logger('JacquardModule').error(`${subject} cannot be documented: ${error.message}`);
  }
}

/** Rewrites one document, so that it says what the routes read and write. */
export class DocumentDescriber {
  private readonly components: Components;
  private readonly reading: MemberDocumenter;
  /** A documenter for each set of options for class-transformer, by its text. */
  private readonly writing = new Map<string | undefined, MemberDocumenter>();

  constructor(
    document: Document,
    private readonly installation: Installation,
  ) {
    const { mapper, options } = installation;
    this.components = new Components(document);
    this.reading = new MemberDocumenter(bodyMapperOf(describingMapperOf(mapper, options)), 'read', !!options.validator);
  }

  describe(operations: readonly RouteOperation[], extraModels: readonly Class[]): void {
    const { allRoutes, options } = this.installation;
    // Responses come first, so that a reference which the application spells out leads to a class's written form.
    for (const [route, operation] of operations)
      attempt(nameOfRoute(route), () => this.describeResponses(route, operation));
    for (const type of allRoutes ? extraModels : [])
      attempt(type.name, () =>
        this.components.ofValue(type, { documenter: this.documenterOf(options.serializeOptions) }),
      );
    for (const [route, operation] of operations) {
      const describer = new RequestDescriber(operation, route, this.components, this.reading);
      attempt(nameOfRoute(route), () => describer.describe(boundArgumentsOf(route, this.installation)));
    }
  }

  private describeResponses(route: ListedRoute, { responses }: Operation): void {
    const policy = policyOf(route, this.installation);
    if (policy?.deliveryIn('http') !== 'body') return;
    const mapping = { documenter: this.documenterOf(policy.serializeOptions), view: policy.declared.view };
    const stated = statedResponsesOf(route);
    const usual = usualStatusOf(route);
    const statuses = Object.keys(responses).filter((it) => hasBody(it) || (it === 'default' && stated.default?.type));
    for (const status of statuses.length > 0 ? statuses : [usual].filter(hasBody)) {
      const own = stated[status];
      const isSpelledOut = own && (own.type ?? own.schema ?? own.content);
      const recorded = status === usual && !isSpelledOut ? recordedTypeOf(route) : undefined;
      const type = policy.declared.type?.() ?? modelNamedBy(own) ?? recorded;
      if (!type) continue;
      const content = withSchema(this.components.ofBody(type, mapping), responses[status]?.content);
      responses[status] = { description: '', ...responses[status], content };
    }
    for (const type of extraModelsOf(route)) this.components.ofValue(type, mapping);
  }

  private documenterOf(serializeOptions: SerializeOptions | undefined): MemberDocumenter {
    const key = JSON.stringify(serializeOptions);
    if (!this.writing.has(key)) {
      const base = routeMapperOf(this.installation.mapper, { serializeOptions, isDescriptive: true });
      this.writing.set(key, new MemberDocumenter(base, 'write'));
    }
    return this.writing.get(key)!;
  }
}
