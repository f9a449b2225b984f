import type { AgileParameters } from "../../../schemes/package/agile-parameters";
import type { PackageMistakes } from "../package";
import { keyValueMistakes, verifierMistakes } from "./encryptor";
import { hmacMistakes } from "./hmac";
import { keyMistakes, segmentMistakes } from "./segments";

/** `password` is absent for a known key or a private key. `length` is that of the ciphertext. */
export function agileMistakes(
  password: string | undefined,
  parameters: AgileParameters,
  length: number,
): PackageMistakes {
  const { keyData, password: own } = parameters;
  const byPassword = own && password !== undefined;
  return {
    verifier: byPassword ? verifierMistakes(password, own, keyData) : [],
    key: [...(byPassword ? keyValueMistakes(own, parameters) : []), ...keyMistakes(parameters)],
    segments: segmentMistakes(parameters, length),
    hmac: hmacMistakes(parameters),
  };
}
