import type { Rule } from "../core/decode";

export const cryptoRules = {
  header: {
    id: "encryption.header",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3",
    explanation:
      "A field of an encryption header, or an attribute of the Agile XML, is missing or has a value that the scheme does not allow. The severity depends on the field.",
  },
  garbled: {
    id: "encryption.content",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3",
    explanation:
      "The password passes the verifier, but what it decrypts is not a document, and none of the mistakes that were tried explains that. The ciphertext may be damaged, or have been made in another way.",
  },
  declared: {
    id: "encryption.declared",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.10",
    explanation:
      "Another hash, cipher or key size was used than the file declares or its scheme fixes. Often the header is a template, or one element's parameters were taken for the other's.",
  },
  verifierHash: {
    id: "encryption.verifier",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.3",
    explanation:
      "The key is right, but the stored hash is not that of the verifier, so readers report the right password as wrong.",
  },
  unknownValue: {
    id: "decryptor.log",
    severity: "warning",
    explanation:
      "A value in your log is labelled as a step of the derivation but is none, and none of the mistakes that were tried gives it.",
  },
  wrongOutput: {
    id: "decryptor.output",
    severity: "error",
    explanation:
      "Your decryptor's output is not the plaintext, and none of the mistakes that were tried gives its bytes.",
  },
  passwordEncoding: {
    id: "password.encoding",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.11",
    explanation:
      "The writer turned the password into other bytes than the specification's: UTF-16LE as typed, with no terminator, byte order mark or line end. Office reports the right password as wrong.",
  },
  salt: {
    id: "kdf.salt",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.11",
    explanation:
      "The first hash is not H(salt + password): the salt came last, was left out, was hashed as base64 text, or was another salt of the same file.",
  },
  iteration: {
    id: "kdf.iteration",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.11",
    explanation:
      "The hash was not iterated as H(iterator + previous hash), with a 32-bit little-endian iterator from 0, for the stated number of rounds (50,000 in Standard encryption, none in RC4 CryptoAPI).",
  },
  finalHash: {
    id: "kdf.final-hash",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.11",
    explanation:
      "The key was not made from H(hash + block) as the scheme lays down: the order is reversed, a step is left out, or a value is not cut to its length.",
  },
  keyPadding: {
    id: "kdf.key-padding",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.11",
    explanation:
      "A key or an IV that is longer than its hash was not filled up with 0x36, or a shorter one was not cut from the start of its hash.",
  },
  spinLimit: {
    id: "kdf.spin-limit",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.10",
    explanation: "spinCount is above 10,000,000. No password is tried, because the derivation could run for hours.",
  },
  blockKey: {
    id: "agile.block-key",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.13",
    explanation:
      "The fixed block keys of the verifier, the key value or the HMAC were swapped, reversed or used twice, or the IVs of the HMAC were not made from them.",
  },
  keyIv: {
    id: "agile.key-iv",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.13",
    explanation:
      "The verifier and the key value were encrypted with another IV than the key encryptor's own saltValue.",
  },
  verifier: {
    id: "agile.verifier",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.13",
    explanation:
      "The verifier hash was taken over the padded verifier input, not over its saltSize bytes, or the two values are in each other's attributes.",
  },
  hmacMismatch: {
    id: "agile.hmac-mismatch",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.14",
    explanation:
      "The HMAC of EncryptedPackage is not the stored one, and none of the mistakes that were tried explains it. The stream may be damaged, or the HMAC may have been taken in another way.",
  },
  hmacInput: {
    id: "agile.hmac-input",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.14",
    explanation:
      "The HMAC was taken over other bytes than the whole EncryptedPackage stream as stored, StreamSize included.",
  },
  hmacKey: {
    id: "agile.hmac-key",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.14",
    explanation: "The HMAC was keyed with something other than the plain, unpadded value of encryptedHmacKey.",
  },
  hmacKeyLength: {
    id: "agile.hmac-key-length",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.14",
    explanation:
      "The HMAC key is not hashSize bytes long. The specification says saltSize, but Office is reported to refuse such files.",
  },
  hmacMissing: {
    id: "agile.hmac-missing",
    severity: "warning",
    spec: "[MS-OFFCRYPTO] 2.3.4.10",
    explanation:
      "There is no dataIntegrity element. The schema allows that, but Office always writes one, and damage cannot be detected without it.",
  },
  segmentIv: {
    id: "agile.segment-iv",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.15",
    explanation:
      "The IV of each 4096-byte segment is not H(keyData salt + segment number), with a 32-bit little-endian number from 0. The first cipher block of each such segment decrypts wrongly.",
  },
  segmentPadding: {
    id: "agile.segment-padding",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.15",
    explanation:
      "Every segment was padded, as a cipher in its default PKCS#7 mode does. Only the last may be, so all segments after the first are out of place.",
  },
  segmentSize: {
    id: "agile.segment-size",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.15",
    explanation: "The package was encrypted in segments of another size than 4096 bytes.",
  },
  agileChaining: {
    id: "agile.chaining",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.10",
    explanation:
      "The data was encrypted in another mode than cipherChaining states. ChainingModeCFB has an 8-bit window, where most libraries default to a whole block.",
  },
  packageKey: {
    id: "agile.package-key",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.15",
    explanation:
      "The package was encrypted with a key derived from the password, not with the secret key that encryptedKeyValue holds.",
  },
  certificate: {
    id: "agile.certificate",
    severity: "warning",
    spec: "[MS-OFFCRYPTO] 2.3.4.10",
    explanation:
      "A certificate key encryptor's certVerifier is not the HMAC of its certificate under the secret key, so readers discard it.",
  },
  standardChaining: {
    id: "standard.chaining",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.4.7",
    explanation: "Standard encryption uses AES in ECB mode. The writer used CBC, the default of most libraries.",
  },
  rc4KeyPadding: {
    id: "rc4.key-padding",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.5.2",
    explanation:
      "The RC4 key has the wrong length. In CryptoAPI a 40-bit key, and no other, is padded with zeros to 128 bits; in Office 97 RC4 the key is the whole MD5 hash.",
  },
  verifierReset: {
    id: "rc4.verifier-reset",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.5.6",
    explanation: "The cipher was restarted between the verifier and its hash. One keystream covers both.",
  },
  keystream: {
    id: "rc4.keystream",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.5",
    explanation:
      "The keystream is out of step with the stream. A byte's place in it follows from its offset alone: bytes that stay in the clear use it up too. In a presentation it starts again with each persist object, and with each field of a picture.",
  },
  blockSize: {
    id: "rc4.block-size",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.5",
    explanation:
      "RC4 was re-keyed at the wrong interval. Workbooks re-key every 1024 bytes and Word documents every 512. A presentation has one key for each persist object.",
  },
  blockNumber: {
    id: "rc4.block-number",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.5.2",
    explanation:
      "The block number in the key is not the one that the format lays down, as a 32-bit little-endian value.",
  },
  xorArray: {
    id: "xor.array",
    severity: "warning",
    spec: "[MS-OFFCRYPTO] 2.3.7.2",
    explanation:
      "A byte of the XOR array differs from the specification's, as in files from WPS Office, so a reader that follows the specification gets one byte in 16 wrong. The inspector reads the file with the writer's array.",
  },
  xorHeader: {
    id: "xor.header",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.7.4",
    explanation: "The XOR key and the password verifier are in each other's places, or in the other byte order.",
  },
  xorTransform: {
    id: "xor.transform",
    severity: "error",
    spec: "[MS-OFFCRYPTO] 2.3.7.3",
    explanation:
      "The data was obfuscated from another index of the array, or with another rotation of the data or of the array.",
  },
} as const satisfies Record<string, Rule>;
