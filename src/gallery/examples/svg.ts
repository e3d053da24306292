/** Of a picture in the gallery. */
export const SIZE = { width: 240, height: 144 };

export const svgOf = (shapes: readonly string[]) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIZE.width} ${SIZE.height}">${shapes.join('')}</svg>`;
