declare module 'iconv-lite/encodings/sbcs-data-generated.js' {
  /** By encoding name: the characters of the bytes from 128 up, or the name of another entry. */
  const tables: Record<string, { chars: string } | string | undefined>;
  export default tables;
}
