/** What colour a material gives a triangle: its base colour, times its vertices' colours, times its texture's. */
import { ColorUtils } from '@gltf-transform/core';
import { Allowance, counted, MODEL_LIMITS, ModelError, quoted } from '../limits';
import type { Gltf, TextureUse } from './gltf';
import type { PayForPixels, Picture } from './picture';
import type { Resources } from './resources';

export interface Paint {
  /** Linear red, green and blue. */
  base?: number[];
  texture?: {
    /** The attribute that says where each vertex is on it. */
    attribute: string;
    /** `places` are the u and v of a triangle's three corners. */
    colourOver(places: number[][]): number[];
  };
}

/** A triangle that covers more than this share of a texture is not on one swatch of a palette. */
const SWATCH_AREA = 1 / 64;
const MEAN_SAMPLES = 24;
/** What any picture counts as, for the work of opening it. */
const LEAST_PIXELS = 4096;

export class Paints {
  private readonly paints = new Map<number, Paint>();
  private readonly pictures = new Map<number, (Picture & { mean: number[] }) | undefined>();
  private readonly pixels = new Allowance(MODEL_LIMITS.pixels, () => 'there are too many large ones');

  constructor(
    private readonly gltf: Gltf,
    private readonly resources: Resources,
    private readonly note: (text: string) => void,
  ) {}

  async of(material: number | undefined): Promise<Paint> {
    if (material === undefined) return {};
    if (!this.paints.has(material)) {
      const { pbrMetallicRoughness: usual, extensions } = this.gltf.get('materials', material);
      const older = extensions?.KHR_materials_pbrSpecularGlossiness;
      const use = usual?.baseColorTexture ?? older?.diffuseTexture;
      const texture = use && (await this.texture(use));
      const base = (usual?.baseColorFactor ?? older?.diffuseFactor)?.slice(0, 3);
      // White only lets a texture through, so without that texture it says nothing.
      const isBlank = use && !texture && base?.every((channel) => channel === 1);
      this.paints.set(material, { base: isBlank ? undefined : base, texture });
    }
    return this.paints.get(material)!;
  }

  private async texture({ index, texCoord, extensions }: TextureUse): Promise<Paint['texture']> {
    const picture = await this.picture(index);
    if (!picture) return undefined;
    const { offset = [0, 0], rotation = 0, scale = [1, 1], ...moved } = extensions?.KHR_texture_transform ?? {};
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    const pixel = (share: number, size: number): number => Math.min(size - 1, (share - Math.floor(share)) * size) | 0;
    return {
      attribute: `TEXCOORD_${('texCoord' in moved ? moved.texCoord : undefined) ?? texCoord}`,
      colourOver([a, b, c]) {
        if (!a) return picture.mean;
        const area = (((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) * scale[0] * scale[1]) / 2;
        if (!(Math.abs(area) < SWATCH_AREA)) return picture.mean;
        // The middle of its box, which the two halves of a square share, so that they get one colour.
        const middle = (axis: number): number =>
          ((Math.min(a[axis], b[axis], c[axis]) + Math.max(a[axis], b[axis], c[axis])) / 2) * scale[axis];
        const [u, v] = [middle(0), middle(1)];
        const [column, row] = [offset[0] + cos * u + sin * v, offset[1] - sin * u + cos * v];
        return linear(picture.colourAt(pixel(column, picture.width), pixel(row, picture.height)));
      },
    };
  }

  private async picture(texture: number): Promise<(Picture & { mean: number[] }) | undefined> {
    const { gltf, resources, pictures } = this;
    let [source, name] = [-1, 'A texture'];
    try {
      source = gltf.get('textures', texture).source ?? -1;
      if (pictures.has(source)) return pictures.get(source);
      if (source < 0) throw new ModelError(OTHER_KIND);
      const { uri, bufferView = NaN } = gltf.get('images', source);
      const bytes = await (uri ? resources.named(uri) : resources.slice(gltf, gltf.get('bufferViews', bufferView)));
      if (uri && !uri.startsWith('data:')) name = `The texture ${quoted(uri)}`;
      const picture = await readPicture(bytes, this.pay);
      pictures.set(source, { ...picture, mean: meanOf(picture) });
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      this.note(`${name} gives no colour, as ${error.message}.`);
      pictures.set(source, undefined);
    }
    return pictures.get(source);
  }

  private readonly pay: PayForPixels = (width, height, bytes) => {
    // A picture of no width still has rows.
    const pixels = Math.max((width || Infinity) * (height || Infinity), bytes / 4, LEAST_PIXELS);
    if (pixels > MODEL_LIMITS.pixelsOfOne)
      throw new ModelError(`it is too large, at ${counted(width)} by ${counted(height)}`);
    this.pixels.spend(pixels);
  };
}

const OTHER_KIND = 'it is neither a PNG nor a JPEG';

/** Its first byte tells its kind, and only that decoder is loaded. */
async function readPicture(bytes: Uint8Array, pay: PayForPixels): Promise<Picture> {
  if (bytes[0] === 0x89) return (await import('./png')).readPng(bytes, pay);
  if (bytes[0] === 0xff) return (await import('./jpeg')).readJpeg(bytes, pay);
  throw new ModelError(OTHER_KIND);
}

const linear = (colour: number[]): number[] => ColorUtils.convertSRGBToLinear(colour, colour);

function meanOf({ width, height, colourAt }: Picture): number[] {
  const mean = [0, 0, 0];
  const at = (step: number, size: number): number => Math.floor(((step + 0.5) * size) / MEAN_SAMPLES);
  for (let sample = 0; sample < MEAN_SAMPLES ** 2; sample++) {
    const colour = linear(colourAt(at(sample % MEAN_SAMPLES, width), at(Math.floor(sample / MEAN_SAMPLES), height)));
    colour.forEach((value, channel) => (mean[channel] += value / MEAN_SAMPLES ** 2));
  }
  return mean;
}
