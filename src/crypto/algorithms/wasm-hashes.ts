// Named one by one, so that a bundle leaves the rest of hash-wasm out.
export {
  createHMAC,
  createMD4,
  createMD5,
  createRIPEMD160,
  createSHA1,
  createSHA224,
  createSHA256,
  createSHA384,
  createSHA512,
  createWhirlpool,
  scrypt,
} from "hash-wasm";
