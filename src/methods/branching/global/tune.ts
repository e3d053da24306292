export const T: Record<string, number> = (globalThis as { TUNE?: Record<string, number> }).TUNE ?? {};
