// Unpacks the data that reportgen/report/packing.py wrote: from this file, or from data/ beside a site's page.

import { el, remembered } from "./dom.js";

const awaitedPacks = new Map();
window.reportgenPack = (name, content) => awaitedPacks.get(name)?.(content);

const documentRead = new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));

export function loadScript(source) {
  return new Promise((resolve, reject) => {
    const onerror = () =>
      reject(new Error("Part of this report's data is missing. Keep index.html beside its data folder."));
    const script = el("script", { src: source, onload: () => resolve(script.remove()), onerror });
    document.head.append(script);
  });
}

const packedText = remembered(async (name) => {
  await documentRead;
  const inline = document.getElementById(`pack-${name}`);
  if (inline) return inline.textContent;
  let content;
  awaitedPacks.set(name, (given) => (content = given));
  // The runs of a site share one copy of plotly.
  const directory = document.querySelector(`meta[name="${name}-folder"]`)?.content ?? "data";
  await loadScript(`${directory}/${name}.js`);
  awaitedPacks.delete(name);
  return content;
}, 16);

function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** The first character says how many bytes pad the last group. The digits run from "(", without "<" and the backslash. */
function fromBase85(text) {
  const groups = new DataView(new ArrayBuffer(((text.length - 1) / 5) * 4));
  for (let place = 1, offset = 0; place < text.length; offset += 4) {
    let value = 0;
    for (const end = place + 5; place < end; place++) {
      const code = text.charCodeAt(place);
      value = value * 85 + code - 40 - (code > 60) - (code > 92);
    }
    groups.setUint32(offset, value);
  }
  return new Uint8Array(groups.buffer, 0, groups.byteLength - Number(text[0]));
}

export async function packBytes(name) {
  const decode = name === "plotly" ? fromBase85 : fromBase64;
  const stream = new Response(decode(await packedText(name))).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function joinPlanes(bytes, length, width, lowest) {
  if (width === 1 && lowest === 0) return bytes.subarray(0, length);
  const values = new (width < 4 && lowest > -1e9 ? Int32Array : Float64Array)(length).fill(lowest);
  for (let plane = 0; plane < width; plane++) {
    const scale = 256 ** plane;
    for (let index = 0; index < length; index++) values[index] += bytes[plane * length + index] * scale;
  }
  return values;
}

/** A pack's fields and arrays, as one object. */
export async function unpack(name) {
  const bytes = await packBytes(name);
  let place = bytes.indexOf(10) + 1;
  const { fields, arrays } = JSON.parse(new TextDecoder().decode(bytes.subarray(0, place)));
  // A copy, so that the arrays do not keep the JSON's bytes alive.
  const planes = bytes.slice(place);
  place = 0;
  for (const [key, [length, width, lowest]] of Object.entries(arrays)) {
    fields[key] = joinPlanes(planes.subarray(place), length, width, lowest);
    place += length * width;
  }
  return fields;
}
