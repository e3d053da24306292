export function browserOnPath(): string | undefined;
