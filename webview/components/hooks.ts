import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { JobId } from "../../src/protocol";
import { latestOnly } from "../model/latest";
import { generation } from "../state/file";
import { Task } from "../state/task";
import { focusRequest, type FocusTarget } from "../state/view";

type ElementRef<T = HTMLDivElement> = RefObject<T | null>;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function useSize<T extends HTMLElement = HTMLDivElement>(): [ElementRef<T>, Size] {
  const ref = useRef<T>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const measure = (): void => {
      const { width, height } = element.getBoundingClientRect();
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}

/** Runs a job whenever the inputs or the file change. Without `work`, there is nothing to run. */
export function useTask<T>(work: ((job: JobId) => Promise<T>) | undefined, inputs: readonly unknown[]): Task<T> {
  const task = useMemo(() => new Task<T>(), []);
  useLayoutEffect(() => {
    if (work) void task.start(work);
    else task.reset();
    return () => task.cancel();
  }, [generation.value, !work, ...inputs]);
  return task;
}

/** The answer to a quick call that adds detail. The last one stays until the next is here, and a failure gives none. */
export function useAnswer<T>(ask: () => Promise<T> | undefined, inputs: readonly unknown[]): T | undefined {
  const [answer, setAnswer] = useState<T>();
  const runLatest = useMemo(latestOnly, []);
  useEffect(() => {
    void runLatest(async () => setAnswer(await ask()?.catch(() => undefined)));
  }, [generation.value, ...inputs]);
  return answer;
}

/** Focuses the element when `focusRequest` names it. */
export function useFocusTarget<T extends HTMLElement>(name: FocusTarget | undefined): ElementRef<T> {
  const ref = useRef<T>(null);
  const asked = name !== undefined && focusRequest.value === name;
  useEffect(() => {
    const element = ref.current;
    if (!asked || !element || focusRequest.peek() !== name) return;
    focusRequest.value = undefined;
    element.focus({ preventScroll: true });
    element.shadowRoot?.querySelector("input")?.select();
  });
  return ref;
}

/** Follows a pointer that has gone down on an element until it comes up. */
export function drag(event: PointerEvent, move: (event: PointerEvent) => void, end?: () => void): void {
  const element = event.currentTarget as HTMLElement;
  const stop = new AbortController();
  element.setPointerCapture(event.pointerId);
  element.addEventListener("pointermove", move, { signal: stop.signal });
  const release = (): void => {
    stop.abort();
    end?.();
  };
  element.addEventListener("lostpointercapture", release, { signal: stop.signal });
}

/** Up, Down, Home and End move the focus among the buttons within an element that is one stop for Tab. */
export function moveAmongButtons(event: KeyboardEvent): void {
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>("button:enabled")];
  const at = buttons.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: (at + 1) % buttons.length, ArrowUp: Math.max(0, at) - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  buttons.at(next)?.focus();
  consume(event);
}

/** Keeps a key that we have acted on from the browser and from VS Code's own bindings. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
