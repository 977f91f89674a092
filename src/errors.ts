/** The job cannot be done with this input. The message names the file, the cause and the remedy, and is all that is shown. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
