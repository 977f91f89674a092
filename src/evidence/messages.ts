/** Takes sentences for the user as they come up, since evidence can take minutes to read. */
export interface Messages {
  note(sentence: string): void;
  warn(sentence: string): void;
}
