/** The session's compose desk. */
import { askCompose, send } from '../engine/client';
import type { ComposeAction, ComposeAnswer, ComposeQuery } from '../engine/protocol';

export const act = (action: ComposeAction): Promise<boolean> => send({ type: 'compose', action });

/** An answer has its query's type. */
export const ask = <Query extends ComposeQuery>(query: Query) =>
  askCompose(query) as Promise<Extract<ComposeAnswer, { type: Query['type'] }>>;
