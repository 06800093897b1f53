const MIB = 1024 * 1024;

/** Both sizes hold before and after decompression. */
export const MAX_REQUEST_BYTES = MIB;
export const MAX_REPLY_BYTES = 2 * MIB;
export const MAX_NESTING = 64;
export const MAX_ATTRIBUTES = 256;
/** Nodes visited by all the XPaths of one message. */
export const MAX_XPATH_STEPS = 10_000_000;
/** Placeholders filled, or fields vaulted, in one message. */
export const MAX_VALUES = 500;
export const DEFAULT_TIMEOUT_SECONDS = 30;
export const MAX_TIMEOUT_SECONDS = 120;
