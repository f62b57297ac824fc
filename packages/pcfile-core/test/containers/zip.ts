import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

/** A ZIP of these files. yazl refuses bad names, so each name is put in afterwards. */
export async function zipOf(files, options = {}) {
  const zip = new ZipFile();
  const names = Object.keys(files).map((name, i) => [
    name,
    String.fromCharCode(65 + i).repeat(Buffer.byteLength(name)),
  ]);
  for (const [name, standIn] of names) zip.addBuffer(Buffer.from(files[name]), standIn, options);
  zip.end();
  const bytes = await buffer(zip.outputStream);
  for (const [name, standIn] of names) {
    bytes.write(name, bytes.indexOf(standIn));
    bytes.write(name, bytes.lastIndexOf(standIn));
  }
  return bytes;
}
