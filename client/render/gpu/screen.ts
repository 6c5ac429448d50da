/**
 * The canvas and its WebGL context. A context's own antialiasing is fixed when it is made, and quality changes during
 * play, so the context has none: the better levels draw into a multisampled target and copy that to the canvas.
 */
import {
  BufferGeometry,
  Float32BufferAttribute,
  Mesh,
  ShaderMaterial,
  WebGLRenderer,
  WebGLRenderTarget,
  type Camera,
  type Scene,
} from 'three';

export class NoWebGlError extends Error {
  constructor(cause?: unknown) {
    super('This browser cannot draw 3-D graphics: WebGL 2 is missing or switched off.', { cause });
    this.name = 'NoWebGlError';
  }
}

/** One triangle that covers the whole picture. */
export function screenTriangle(): BufferGeometry {
  return new BufferGeometry().setAttribute('position', new Float32BufferAttribute([-1, -1, 0, 3, -1, 0, -1, 3, 0], 3));
}

const COPY_SHADER = {
  vertexShader: /* glsl */ `
    varying vec2 vPlace;
    void main() {
      vPlace = position.xy;
      gl_Position = vec4(position, 1.0);
    }`,
  fragmentShader: /* glsl */ `
    uniform sampler2D picture;
    varying vec2 vPlace;
    void main() {
      vec3 colour = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
      // Slightly deeper corners draw the eye to the middle.
      colour *= mix(vec3(1.0), vec3(0.84, 0.84, 0.93), smoothstep(0.6, 2.2, dot(vPlace, vPlace)));
      gl_FragColor = vec4(colour, 1.0);
    }`,
  depthTest: false,
};

export class Screen {
  readonly renderer: WebGLRenderer;
  /** There is no graphics card behind the context. */
  readonly software: boolean;
  private readonly copy = new Mesh(
    screenTriangle(),
    new ShaderMaterial({ ...COPY_SHADER, uniforms: { picture: { value: null } } }),
  );
  private target?: WebGLRenderTarget;

  constructor(private readonly canvas: HTMLCanvasElement) {
    try {
      const context = canvas.getContext('webgl2', {
        antialias: false,
        alpha: false,
        powerPreference: 'high-performance',
      });
      if (!context) throw new Error('The canvas gave no context.');
      this.renderer = new WebGLRenderer({ canvas, context });
      const names = context.getExtension('WEBGL_debug_renderer_info');
      const name = String(context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
      this.software = /swiftshader|llvmpipe|softpipe|software|basic render/i.test(name);
    } catch (cause) {
      throw new NoWebGlError(cause);
    }
    // A frame is several passes, and its draw calls are counted over all of them.
    this.renderer.info.autoReset = false;
    this.copy.frustumCulled = false;
  }

  get lost(): boolean {
    return this.renderer.getContext().isContextLost();
  }

  /** Matches the canvas's pixels to the size that the page gives it, and returns its width over its height. */
  fit(maxPixelRatio: number, maxPixels: number): number {
    const { canvas } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (width === 0 || height === 0) return canvas.width / canvas.height || 1;
    const ratio = Math.min(devicePixelRatio, maxPixelRatio, Math.sqrt(maxPixels / (width * height)));
    const [across, down] = [Math.ceil(width * ratio), Math.ceil(height * ratio)];
    if (across !== canvas.width || down !== canvas.height) this.renderer.setSize(across, down, false);
    return width / height;
  }

  draw(scene: Scene, camera: Camera, samples: number): void {
    const { renderer, canvas } = this;
    if (this.target?.samples !== samples) this.dropTarget();
    if (samples > 0) this.target ??= new WebGLRenderTarget(1, 1, { samples, resolveDepthBuffer: false });
    this.target?.setSize(canvas.width, canvas.height);
    renderer.setRenderTarget(this.target ?? null);
    renderer.render(scene, camera);
    if (!this.target) return;
    this.copy.material.uniforms.picture.value = this.target.texture;
    renderer.setRenderTarget(null);
    renderer.render(this.copy, camera);
  }

  /** Frees what the screen has on the graphics card. The next `draw` puts it back. */
  release(): void {
    this.dropTarget();
    this.copy.geometry.dispose();
    this.copy.material.dispose();
  }

  private dropTarget(): void {
    this.target?.dispose();
    this.target = undefined;
  }
}
