/** A compositor lights the Caps Lock lamp of each keyboard, ours too. Most tell a program in the background no more. */
import type { KeyboardWatcher } from "./sources.ts";

const listeners = new Set<() => void>();
let isLit = false;

export function setCapsLamp(lit: boolean): void {
  isLit = lit;
  for (const listener of listeners) listener();
}

export const watchCapsLamp: KeyboardWatcher = (_env, told) => {
  const tell = (): void => told({ capsLamp: isLit });
  listeners.add(tell);
  tell();
  return Promise.resolve({ close: () => void listeners.delete(tell) });
};
