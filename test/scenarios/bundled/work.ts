import { JsonBackReference, JsonProperty, JsonTypeInfo } from 'jacquard';
import { Author } from './author.js';

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
export abstract class Work {
  @JsonProperty({ type: () => Author }) @JsonBackReference() author?: Author;
  @JsonProperty({ type: () => [String] }) tags: string[] = [];
}
