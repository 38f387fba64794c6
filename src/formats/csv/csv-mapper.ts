import type { DeserializationProblemHandler } from '../../core/deser/deserializer.js';
import { InvalidFormatError } from '../../core/errors/index.js';
import { ObjectMapper } from '../../core/mapper/object-mapper.js';
import { decodeDocument } from '../../core/stream/read/encoding.js';
import { CsvGenerator } from './csv-generator.js';
import { checkOptions, type CsvOptions } from './options.js';
import { Table } from './table.js';
import { TableParser } from './table-parser.js';

const PATTERN_REMEDY =
  "A date in a local form, such as day first, is never guessed: state the form with @JsonFormat({ pattern: 'dd/MM/yyyy' }) or with setDateFormat.";
const NUMBER_REMEDY =
  "A spreadsheet may have saved the date as its count of days. For a timestamp, use @JsonFormat({ shape: 'NUMBER' }); for digits such as 20240131, a pattern.";

/** Says what to do about a date that was not read. The user's own handlers are asked first. */
const DATE_REMEDIES: DeserializationProblemHandler = {
  handleWeirdStringValue(_context, type, value, problem) {
    if (type.raw !== Date) return;
    throw new InvalidFormatError(problem, {
      remedy: /^\s*\d+([.,]\d+)?\s*$/.test(value) ? NUMBER_REMEDY : PATTERN_REMEDY,
    });
  },
};

/** An `ObjectMapper` that reads and writes CSV. A table is a list of rows, and a row is an object by the header's names. */
export class CsvMapper extends ObjectMapper {
  constructor(csvOptions: CsvOptions = {}) {
    const csv = { ...csvOptions };
    checkOptions(csv);
    super({
      createParser(input, options, encoding) {
        const text =
          typeof input === 'string' ? input.replace(/^\uFEFF/, '') : decodeDocument(input, options, encoding);
        return new TableParser(text, csv, options);
      },
      createGenerator: (options, root) => new CsvGenerator(options, csv, root),
      createSplitter: (options, { layout, pointer }) =>
        pointer.length > 0 ? undefined : new Table(csv, options, layout),
      findEncoding: (_start, charset) => charset,
    });
    // Every cell is text, and digits in a column of dates are far more often a count of days than of milliseconds.
    this.coercionConfigFor(Date).setCoercion('String', 'Fail');
    this.addHandler(DATE_REMEDIES);
  }
}
