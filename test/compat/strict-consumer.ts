import { JsonProperty, JsonType, ObjectMapper, Types } from 'jacquard';
import { type Format, int, object, string } from 'jacquard/functional';
import { jsonResponse, readBody } from 'jacquard/http';
import { jsonSchemaOf } from 'jacquard/schema';

// The first lines of an application, which must need no cast under the options of `tsc --init`.

class Note {
  @JsonProperty('note_id', { type: () => BigInt }) id = 0n;
  @JsonProperty({ type: () => String }) title?: string;
  @JsonType(() => [String]) tags?: string[];
  @JsonType(() => Types.nullable(Date)) read: Date | null = null;
}

interface Author {
  name: string;
  age?: number;
}

const author: Format<Author> = object({ name: string(), age: int().optional() });

const mapper = new ObjectMapper();
const body = mapper.writeValueAsBytes(mapper.readValue('{"note_id":9007199254740993}', Note));
const note = await readBody(
  new Request('http://localhost/', { method: 'POST', body, headers: { 'content-type': 'application/json' } }),
  Note,
);
const { id } = await mapper.readValueAsync(jsonResponse(note, { status: 201 }), Note);

console.log(String(id), author.read('{"name":"Ada"}').ok, jsonSchemaOf(Note).type);
