import { parameters } from './parameters.js';
import { report } from './scenario.js';

void report({ parameters });
