/** Stands for a class from someone else's library: it knows nothing of JSON, and we cannot decorate it. */
export class ImageSize {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly resize: string,
  ) {}
}
