"use strict";
/* exported unpack */

const GAP = -2147483648;

/**
 * The inverse of TraceData.pack.
 * @param {string} base64
 * @returns {Promise<(number | null)[]>}
 */
async function unpack(base64) {
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const size = planes.length / 4;
  const watts = new Array(size);
  let value = 0;
  for (let i = 0; i < size; i++) {
    const zigzag = planes[i] | (planes[size + i] << 8) | (planes[2 * size + i] << 16) | (planes[3 * size + i] << 24);
    value = (value + ((zigzag >>> 1) ^ -(zigzag & 1))) | 0;
    watts[i] = value === GAP ? null : value;
  }
  return watts;
}
