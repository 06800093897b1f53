import type { CardframeError, Form, FormState, Token, TokenizeExtra } from '@cardframe/js';
import { useCallback, useState, useSyncExternalStore } from 'react';
import { useFormScope } from './context.ts';

export function useCardframeForm(): Form {
  return useFormScope().form;
}

/** The form's state. The component renders again when it changes. */
export function useCardframeState(): FormState {
  const { form, initialState } = useFormScope();
  const subscribe = useCallback((changed: () => void) => form.on('change', changed), [form]);
  return useSyncExternalStore(
    subscribe,
    () => form.state,
    () => initialState,
  );
}

export interface Tokenizer {
  /** Rejects as `form.tokenize()` does. */
  tokenize(extra?: TokenizeExtra): Promise<Token>;
  pending: boolean;
  /** Why the latest call failed. */
  error: CardframeError | null;
}

export function useTokenize(): Tokenizer {
  const form = useCardframeForm();
  const [status, setStatus] = useState<Omit<Tokenizer, 'tokenize'>>({ pending: false, error: null });
  const tokenize = useCallback(
    (extra?: TokenizeExtra) => {
      setStatus({ pending: true, error: null });
      const token = form.tokenize(extra);
      token.then(
        () => setStatus({ pending: false, error: null }),
        (error: CardframeError) => setStatus({ pending: false, error }),
      );
      return token;
    },
    [form],
  );
  return { ...status, tokenize };
}
