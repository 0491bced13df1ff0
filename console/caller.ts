import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Me } from '../client/index.js';

export const Caller = createContext<Me | undefined>(undefined);

/** Whether to offer what only an admin may do. With `AUTH=off`, everyone is one. */
export const useIsAdmin = (): boolean => useContext(Caller)?.role === 'admin';
