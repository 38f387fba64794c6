/** Someone else's class, which cannot be decorated. */
export class Money {
  constructor(
    readonly amount: number,
    readonly currency: string,
  ) {}
}
