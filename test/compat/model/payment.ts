import { JsonProperty, JsonTypeInfo, JsonTypeName } from 'jacquard/annotations';

@JsonTypeInfo({ use: 'NAME', property: 'kind' })
export abstract class Payment {
  @JsonProperty('paid_at', { type: () => Date }) paidAt!: Date;
}

@JsonTypeName('card')
export class Card extends Payment {
  @JsonProperty('last_digits') lastDigits!: string;
}

@JsonTypeName('cash')
export class Cash extends Payment {}
