const PNG_SCALE = 2;

export function svgBase64(svg: string): string {
  return btoa(Array.from(new TextEncoder().encode(svg), (byte) => String.fromCharCode(byte)).join(''));
}

/** Shown as an image, an SVG can run nothing, whatever its labels say. */
export function imageAddress(svg: string): string {
  return `data:image/svg+xml;base64,${svgBase64(svg)}`;
}

/** In base64. */
export async function asPng(svg: string): Promise<string> {
  const image = Object.assign(new Image(), { src: imageAddress(svg) });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.width * PNG_SCALE,
    height: image.height * PNG_SCALE,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').split(',')[1] ?? '';
}
