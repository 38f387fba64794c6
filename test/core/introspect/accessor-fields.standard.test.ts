import { InvalidFormatError } from 'jacquard';
import { engines } from '../../engines.js';

class Timer {
  accessor laps = 0;
  accessor started = new Date(0);
}

test.each(engines)('%s: the initial value of an accessor field gives its type', (_name, newMapper) => {
  const { laps, started } = newMapper().readValue('{"laps":"2","started":5}', Timer);
  expect([laps, started]).toEqual([2, new Date(5)]);
  expect(() => newMapper().readValue('{"laps":"two"}', Timer)).toThrow(InvalidFormatError);
});
