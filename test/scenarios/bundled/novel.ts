import { JsonCreator, JsonTypeName } from 'jacquard';
import { Work } from './work.js';

@JsonTypeName('novel')
@JsonCreator({ properties: ['title'] })
export class Novel extends Work {
  constructor(readonly title: string) {
    super();
  }
}
