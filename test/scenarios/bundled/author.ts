import { JsonManagedReference, JsonProperty } from 'jacquard';
import { Work } from './work.js';

export class Author {
  @JsonProperty('full_name') name = '';
  @JsonProperty({ type: () => [Work] }) @JsonManagedReference() works: Work[] = [];
}
