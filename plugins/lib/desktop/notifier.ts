import { Service } from "../../../core/integration.ts";

/** Plain text, and how long to show it. */
export interface Notice {
  readonly summary: string;
  readonly body: string;
  readonly ms: number;
}

/** A program that shows notices itself, since a desktop's would be hidden behind its picture. */
export interface Notifier {
  isWindow(app: string | undefined): boolean;
  isConnected(): boolean;
  /** Resolves to whether the program took it. */
  show(notice: Notice): Promise<boolean>;
}

export const NOTIFIER: Service<Notifier> = new Service();
