import { useMemo, useSyncExternalStore } from 'react';

export interface PhoneStore<Value> {
  read(): Value;
  update(change: (value: Value) => Value): void;
  watch(listener: () => void): () => void;
}

function createStore<Value>(key: string, initial: Value): PhoneStore<Value> {
  const listeners = new Set<() => void>();
  let value = initial;
  let stored: string | null = null;

  // Another tab may have written since. Without storage, as in some private modes, the value lasts until a reload.
  function read(): Value {
    try {
      const text = localStorage.getItem(key);
      if (text !== null && text !== stored) [stored, value] = [text, JSON.parse(text)];
    } catch {}
    return value;
  }

  function update(change: (value: Value) => Value): void {
    value = change(read());
    try {
      const text = JSON.stringify(value);
      localStorage.setItem(key, text);
      stored = text;
    } catch {}
    for (const listener of listeners) listener();
  }

  function watch(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  return { read, update, watch };
}

/** A list that the phone keeps for one driver, through reloads and sign-outs. */
export function usePhoneList<Item>(name: string, driverId: string): [Item[], PhoneStore<Item[]>] {
  const store = useMemo(() => createStore<Item[]>(`crowdship.${name}.${driverId}`, []), [name, driverId]);
  return [useSyncExternalStore(store.watch, store.read), store];
}
