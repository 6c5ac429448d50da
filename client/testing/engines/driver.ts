/** The least that a test needs of a browser. Each engine has its own protocol, and meets this in a file of its own. */
export const ENGINES = ['chromium', 'firefox', 'webkit'] as const;
export type Engine = (typeof ENGINES)[number];

export interface Size {
  width: number;
  height: number;
}

/** One browser with a new profile and one tab. It reaches `arena.test` and loopback, and nothing else. */
export interface Driver {
  goto(url: string): Promise<unknown>;
  /** Awaits the expression's value, which must be a string. */
  run(expression: string): Promise<string>;
  /** Keys go by `KeyboardEvent.code`. */
  keyDown(code: string): Promise<unknown>;
  keyUp(code: string): Promise<unknown>;
  clickAt(x: number, y: number): Promise<unknown>;
  /** A PNG of the page. */
  screenshot(): Promise<Uint8Array>;
  /** What pages have thrown and not caught. */
  errors: string[];
  close(): Promise<unknown>;
}
