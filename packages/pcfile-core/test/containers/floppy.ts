const SHAPES = { 160: [1, 1, 64, 0xfe], 360: [2, 2, 112, 0xfd], 1440: [1, 9, 224, 0xf0] };

/** A FAT12 image with `files` in a folder, SUB. */
export function floppyImage(files, kilobytes = 360, withBlock = true) {
  const [perCluster, fatSectors, rootEntries, media] = SHAPES[kilobytes];
  const bytes = Buffer.alloc(kilobytes * 1024);
  if (withBlock) bytes.set([0, 2, perCluster, 1, 0, 2, rootEntries, 0, 0, 0, media, fatSectors], 11);
  bytes.set([media, 255, 255], 512);
  const root = 512 * (1 + 2 * fatSectors);
  const link = (cluster, next) => {
    const [position, shift] = [512 + ((cluster * 3) >> 1), cluster & 1 ? 4 : 0];
    bytes.writeUInt16LE((bytes.readUInt16LE(position) & ~(0xfff << shift)) | (next << shift), position);
  };
  let free = 2;
  const store = (name, attributes, content) => {
    const entry = Buffer.alloc(32);
    entry.write(name.split('.')[0].padEnd(8) + (name.split('.')[1] ?? '').padEnd(3));
    entry[11] = attributes;
    entry.writeUInt16LE(free, 26);
    entry.writeUInt32LE(content.length, 28);
    content.copy(bytes, root + rootEntries * 32 + (free - 2) * perCluster * 512);
    for (let left = Math.ceil(content.length / (perCluster * 512)); left > 0; left--, free++)
      link(free, left > 1 ? free + 1 : 0xfff);
    return entry;
  };
  const entries = Object.entries(files).map(([name, content]) => store(name, 32, content));
  store('SUB', 16, Buffer.concat(entries)).copy(bytes, root);
  bytes.copy(bytes, 512 * (1 + fatSectors), 512, 512 * (1 + fatSectors));
  return { bytes, link };
}
