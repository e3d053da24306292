/** kernel.as.ts, compiled, in base64. */
declare const bytes: string;
export default bytes;
