/** Caches a value for each key object, until the key is garbage-collected. */
export function memo<Key extends object, T>(make: (key: Key) => T): (key: Key) => T {
  const values = new WeakMap<Key, { value: T }>();
  return (key) => {
    let made = values.get(key);
    if (!made) values.set(key, (made = { value: make(key) }));
    return made.value;
  };
}
