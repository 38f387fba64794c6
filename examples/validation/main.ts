import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { JsonProperty, ObjectMapper, Types } from 'jacquard';
import { standardSchemaOf } from 'jacquard/schema';

class Guest {
  @JsonProperty({ required: true }) name!: string;
  @JsonProperty({ type: () => Types.int }) age?: number;
}

class Booking {
  @JsonProperty({ type: () => Date, required: true }) arrival!: Date;
  @JsonProperty({ type: () => Types.literal('single', 'double') }) room: 'single' | 'double' = 'single';
  @JsonProperty({ type: () => [Guest] }) guests: Guest[] = [];

  describe(): string {
    const names = this.guests.map(({ name }) => name).join(' and ');
    return `A ${this.room} room for ${names} from ${this.arrival.toISOString().slice(0, 10)}`;
  }
}

const GOOD = '{"arrival":"2030-05-01","room":"double","guests":[{"name":"Ada"},{"name":"Grace"}]}';
const BAD = '{"arrival":"2030-02-30","room":"suite","guests":[{"name":"Ada"},{"age":1.5}]}';

const mapper = new ObjectMapper();

const app = new Hono().post('/bookings', sValidator('json', standardSchemaOf(Booking, { mapper })), (context) =>
  context.text(context.req.valid('json').describe(), 201),
);

async function main(): Promise<void> {
  const result = mapper.validate(BAD, Booking);
  if (!result.ok)
    for (const { pointer, code, message } of result.errors) console.log(`${pointer} (${code}): ${message}`);

  for (const body of [GOOD, '{}']) {
    const headers = { 'content-type': 'application/json' };
    const response = await app.request('/bookings', { method: 'POST', headers, body });
    console.log(`\nPOST /bookings ${body}\n${response.status} ${await response.text()}`);
  }
}

void main();
