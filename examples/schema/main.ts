import {
  JsonClassDescription,
  JsonProperty,
  JsonPropertyDescription,
  JsonTypeInfo,
  JsonTypeName,
  ObjectMapper,
  StrictModule,
  Types,
} from 'jacquard';
import { jsonSchemaOf, openApiSchemasOf } from 'jacquard/schema';

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
abstract class Item {
  @JsonProperty({ required: true }) name!: string;
}

@JsonTypeName('file')
export class Upload extends Item {
  @JsonPropertyDescription('In bytes')
  @JsonProperty({ type: () => BigInt })
  size!: bigint;
}

@JsonTypeName('folder')
@JsonClassDescription('Holds files and other folders')
export class Folder extends Item {
  @JsonProperty({ type: () => [Item] }) items: Item[] = [];
}

class Page<T> {
  @JsonProperty({ type: () => [Types.param(0)], required: true }) results: T[] = [];
  @JsonProperty({ type: () => Types.nullable(URL) }) next: URL | null = null;
}

const mapper = new ObjectMapper().registerModule(StrictModule);

console.log('What the mapper reads as an Item:');
console.log(JSON.stringify(jsonSchemaOf(Item, { mapper, title: 'A file or folder' }), null, 2));

const listing = { 'application/json': { schema: { $ref: '#/components/schemas/Listing' } } };
const api = {
  openapi: '3.1.0',
  info: { title: 'Drive', version: '1' },
  paths: { '/items': { get: { responses: { 200: { description: 'A page of items', content: listing } } } } },
  components: {
    schemas: openApiSchemasOf({ Listing: Types.generic(Page<Item>, Item) }, { mapper, direction: 'write' }),
  },
};
console.log('\nAn OpenAPI document for what it writes:');
console.log(JSON.stringify(api, null, 2));
