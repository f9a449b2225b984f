/** A value that is worked out once for each workbook or substream, and goes when that does. */
export function memo<Key extends object, T>(make: (key: Key) => T): (key: Key) => T {
  const values = new WeakMap<Key, { value: T }>();
  return (key) => {
    let made = values.get(key);
    if (!made) values.set(key, (made = { value: make(key) }));
    return made.value;
  };
}
