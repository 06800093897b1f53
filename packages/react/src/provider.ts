import { Cardframe } from '@cardframe/js';
import { createElement, type ReactElement, type ReactNode, useMemo } from 'react';
import { CardframeContext, useRequired } from './context.ts';

export interface CardframeProviderProps {
  publishableKey: string;
  /** Where the service runs. */
  origin: string;
  children?: ReactNode;
}

export function CardframeProvider({
  publishableKey: key,
  origin,
  children,
}: CardframeProviderProps): ReactElement {
  const value = useMemo(() => Cardframe({ key, origin }), [key, origin]);
  return createElement(CardframeContext.Provider, { value }, children);
}

/** For `authenticate()` and `checkout()`. */
export function useCardframe(): Cardframe {
  return useRequired(CardframeContext, 'CardframeProvider');
}
