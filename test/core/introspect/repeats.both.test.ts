import * as J from 'jacquard';
import { InvalidDefinitionError, JsonIgnoreProperties, JsonIncludeProperties, JsonProperty, JsonView } from 'jacquard';
import { engines } from '../../engines.js';

describe.each(engines)('%s', (_name, newMapper) => {
  test('the options of a repeated decorator are merged, in either order', () => {
    class Account {
      @JsonProperty('a') @JsonProperty({ access: 'WRITE_ONLY' }) first: string = '';
      @JsonProperty({ access: 'WRITE_ONLY' }) @JsonProperty('b') second: string = '';
      @JsonProperty({ access: 'READ_ONLY' }) @JsonProperty('c') third: string = 'kept';
    }
    const account = newMapper().readValue('{"a":"1","b":"2","c":"3"}', Account);
    expect({ ...account }).toEqual({ first: '1', second: '2', third: 'kept' });
    expect(newMapper().writeValueAsString(account)).toBe('{"c":"kept"}');
  });

  test('repeated lists hide whatever one of them hides', () => {
    class Sales {}
    class Support {}
    @JsonIgnoreProperties('a')
    @JsonIgnoreProperties('b')
    @JsonIncludeProperties(['a', 'b', 'c', 'e', 'f'])
    @JsonIncludeProperties(['a', 'b', 'd', 'e', 'f'])
    class Letters {
      a = 1;
      b = 1;
      c = 1;
      d = 1;
      @JsonView([Sales, Support]) @JsonView(Sales) e: number = 1;
      f = 1;
    }
    expect(newMapper().writerWithView(Support).writeValueAsString(new Letters())).toBe('{"f":1}');
  });

  test('options that cannot be merged are a mistake in the model', () => {
    class TwoNames {
      @JsonProperty('a') @JsonProperty('b') value: string = '';
    }
    class TwoWays {
      @JsonProperty({ access: 'READ_ONLY' }) @JsonProperty({ access: 'WRITE_ONLY' }) value: string = '';
    }
    for (const value of [new TwoNames(), new TwoWays()])
      expect(() => newMapper().writeValueAsString(value)).toThrow(InvalidDefinitionError);
  });

  test('a subtype that is defined again, as by a hot reload, replaces the earlier one', () => {
    @J.JsonTypeInfo({ use: 'NAME', property: 'type' })
    class Job {}
    const versions = [1, 2].map(() => {
      @J.JsonTypeName('mail')
      class MailJob extends Job {}
      return MailJob;
    });
    expect(newMapper().readValue('{"type":"mail"}', Job).constructor).toBe(versions[1]);
  });
});
