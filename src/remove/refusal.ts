/** A step cannot be made safely. It is left out with this message as the reason, and the others go on. */
export class Refusal extends Error {
  override readonly name: string = "Refusal";
}
