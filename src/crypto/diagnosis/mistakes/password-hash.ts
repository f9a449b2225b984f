import { grouped } from "../../../core/text";
import { HASHES } from "../../algorithms/hashes";
import { cryptoRules as rules } from "../../rules";
import { likelyRounds, needsOwnLoop, type Spin } from "../../schemes/password-hash";
import { against, type Mistake, type Row } from "../mistake";
import { BYTE_ORDERS, REVERSED, TEXTS, cuts, edits, numberForms, numberings } from "./kinds";
import { passwordMistakes } from "./password";

/** A loop of up to this many rounds costs no more than a few other trials. */
const QUICK_ROUNDS = 1000;
/** How many of the likeliest encodings go before the other kinds of mistake. */
const LIKELIEST = 3;

export const SALT_EDITS = against(rules.salt, "the salt's own bytes", edits("salt", "the salt", [...TEXTS, REVERSED]));

export const SALT_MISTAKES = [
  ...against(rules.salt, "H(salt + password)", [
    ["hashed the salt after the password", { saltOrder: "swapped" }],
    ["left the salt out", { saltOrder: "second only" }],
  ]),
  ...SALT_EDITS,
];

function iteratorMistakes(spinCount: number): Mistake[] {
  return against(rules.iteration, "H(iterator + previous hash), with a 32-bit little-endian iterator from 0", [
    ["hashed H(hash + iterator), the order that write protection uses", { iterator: { swapped: true } }],
    ["started the iterator at 1", { iterator: { first: 1 } }],
    ...numberForms("the iterator", "iterator"),
    ...numberings("the iterator", "iterator", spinCount),
    ["hashed the hex text of the previous hash in each round", { iterator: { withHexText: true } }],
  ]);
}

export function roundMistakes(spinCount: number, counts: readonly number[] = likelyRounds(spinCount)): Mistake[] {
  const did = (count: number): string =>
    count ? `iterated the hash ${count === 1 ? "once" : `${grouped(count)} times`}` : "did not iterate the hash";
  const rows = counts.map((rounds): Row => [did(rounds), { rounds }]);
  return against(rules.iteration, `${grouped(spinCount)} rounds here`, rows);
}

/** From the password to Hn, the likeliest of each kind first, since each costs a hash loop. */
export function loopMistakes(password: string, { spinCount }: Spin): Mistake[] {
  const [encodings, iterators] = [passwordMistakes(password), iteratorMistakes(spinCount)];
  const first = [...encodings.slice(0, LIKELIEST), ...iterators.slice(0, LIKELIEST), ...roundMistakes(spinCount)];
  return [...first, ...encodings.slice(LIKELIEST), ...SALT_MISTAKES, ...iterators.slice(LIKELIEST)];
}

export function markSlow(mistakes: readonly Mistake[], spinCount: number): Mistake[] {
  return mistakes.map((mistake) => {
    const { variation } = mistake;
    return { ...mistake, isSlow: needsOwnLoop(variation, spinCount) && (variation.rounds ?? spinCount) > QUICK_ROUNDS };
  });
}

/** From Hn to Hfinal. */
export function finalMistakes({ hash }: Spin): Mistake[] {
  const shorter = cuts(...[16, 20, 32].filter((size) => size < HASHES[hash].size));
  return against(rules.finalHash, "Hfinal = H(Hn + block)", [
    ["hashed the block before Hn", { finalOrder: "swapped" }],
    ["took Hn for Hfinal", { finalOrder: "first only" }],
    ["hashed Hn with block number 0 first, and then again with the block", { rehashesHn: true }],
    ...edits("hn", "Hn", [...shorter, REVERSED, ...TEXTS]),
    ...edits("final", "Hfinal", [...BYTE_ORDERS, ...TEXTS]),
  ]);
}
