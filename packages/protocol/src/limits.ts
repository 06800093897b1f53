// No zod here, so that a frame can import a limit without a schema's bytes.

export const MAX_SECRET_LENGTH = 4096;
