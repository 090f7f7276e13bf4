/** Removes everything of one namespace from one kind of broker. */
export type Sweep = (url: string, namespace: string) => Promise<void>;
