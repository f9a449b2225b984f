import { record, type Decoder, type RecordDefinition } from "./definition";

/** A BIFF8 record whose only option is what it is for. */
export const described = <T>(id: number, description: string, decode: Decoder<T>): RecordDefinition<T> =>
  record(id, decode, { description });
