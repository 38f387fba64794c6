import { digits } from '../json-text.js';
import { array, leaf, model, oneOf } from './shape.js';

// Printed with 17 digits, and a little off the six decimals that were surveyed, as exported map data is.
const degrees = leaf('number', (random) =>
  digits((random.between(-140e6, 83e6) / 1e6 + random.between(-4, 4) * 2 ** -46).toPrecision(17)),
);

const feature = model('Feature', {
  type: oneOf('Feature'),
  properties: model('Properties', { name: oneOf('Canada') }),
  geometry: model('Geometry', { type: oneOf('Polygon'), coordinates: array(array(array(degrees, 2), 10, 222), 480) }),
});

/** A border in GeoJSON: almost nothing but long decimals in pairs. */
export const canada = model('FeatureCollection', { type: oneOf('FeatureCollection'), features: array(feature, 1) });
