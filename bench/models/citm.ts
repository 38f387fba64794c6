import { array, int, model, nullable, oneOf, PROSE, record, SLUG, text } from './shape.js';

const id = int(9);
const label = text(15, `${PROSE}éè`);
const logo = nullable(text(24, SLUG, '/images/'), 0.5);
const unset = nullable(label, 0);

const event = model('Event', {
  description: unset,
  id,
  logo,
  name: text(28),
  subTopicIds: array(id, 2, 5),
  subjectCode: unset,
  subtitle: unset,
  topicIds: array(id, 2, 4),
});

const area = model('Area', { areaId: id, blockIds: array(id, 0) });

const performance = model('Performance', {
  eventId: id,
  id,
  logo,
  name: unset,
  prices: array(model('Price', { amount: int(5), audienceSubCategoryId: id, seatCategoryId: id }), 2, 5),
  seatCategories: array(model('SeatCategory', { areas: array(area, 4, 16), seatCategoryId: id }), 2, 6),
  seatMapImage: unset,
  start: int(13),
  venueCode: oneOf('MAIN_HALL_ONE'),
});

/** A concert hall's catalogue: many small objects, integers, and maps keyed by id. */
export const citm = model('Catalog', {
  areaNames: record(label, 17),
  audienceSubCategoryNames: record(label, 1),
  blockNames: record(label, 0),
  events: record(event, 184),
  performances: array(performance, 243),
  seatCategoryNames: record(label, 64),
  subTopicNames: record(label, 19),
  subjectNames: record(label, 0),
  topicNames: record(label, 4),
  topicSubTopics: record(array(id, 5), 4),
  venueNames: record(label, 1),
});
