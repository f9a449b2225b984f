import { signal } from "@preact/signals";
import { webviewApi } from "../host";
import type { ByteView } from "../model/hex-layout";
import { DEFAULT_LAYOUT, readSavedView, type Layout, type Tab } from "../model/saved-view";
import { Viewport } from "../model/viewport";

/** The stored view state. */
export const saved = readSavedView(webviewApi.getState());

/** In pixels. A half-width editor has room to spare beside 8 bytes to a row, and none in the tree. */
const NARROW = 760;
const widerTree = innerWidth < NARROW && saved.layout.tree === DEFAULT_LAYOUT.tree;

export const layout = signal(widerTree ? { ...saved.layout, tree: 0.38 } : saved.layout);
export const tab = signal<Tab>(saved.tab);
export const byteView = signal<ByteView>("plain");

export const treeViewport = new Viewport();
export const hexViewport = new Viewport();
treeViewport.position.value = saved.treeTop;
hexViewport.position.value = saved.hexTop;

export function setLayout(change: Partial<Layout>): void {
  layout.value = { ...layout.value, ...change };
}

export type FocusTarget = "tree" | "hex" | "find" | "goTo" | "output";

/** What should get the focus, as soon as it is on screen. */
export const focusRequest = signal<FocusTarget | undefined>(undefined);

/** When any view last scrolled, by `performance.now()`. */
export const scrolledAt = signal(0);
