import { createBirpc } from "birpc";
import {
  RPC_OPTIONS,
  type EditorCalls,
  type EditorEvents,
  type InspectorCalls,
  type InspectorEvents,
} from "../src/protocol";

interface WebviewApi {
  postMessage(message: unknown): void;
  getState(): unknown;
  setState(state: unknown): void;
}

declare function acquireVsCodeApi(): WebviewApi;

type Events = InspectorEvents & EditorEvents;

export const webviewApi = acquireVsCodeApi();

const handlers: Partial<Events> = {};

/** Each event has one handler. */
export function onHostEvent<Name extends keyof Events>(name: Name, handler: Events[Name]): void {
  handlers[name] = handler;
}

/** The editor, and through it the worker. */
export const host: InspectorCalls & EditorCalls = createBirpc<InspectorCalls & EditorCalls, Partial<Events>>(handlers, {
  ...RPC_OPTIONS,
  post: (message) => webviewApi.postMessage(message),
  on: (receive) => window.addEventListener("message", (event) => receive(event.data)),
});
