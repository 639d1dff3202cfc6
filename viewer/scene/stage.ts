// The canvas, the camera and the scene. Nothing is drawn until somebody calls `redraw`.
import {
  Color,
  type Mesh,
  type Object3D,
  PerspectiveCamera,
  Scene,
  type ShaderMaterial,
  Texture,
  WebGLRenderer,
} from "three";
import type { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Vec3 } from "../../src/math/vector.ts";
import { element } from "../ui/dom.ts";
import { type Area, frameModel } from "./framing.ts";
import type { Ground } from "./ground.ts";
import { createOrbit } from "./orbit.ts";

/** Where the camera is and what it looks at, in the scenario's coordinates. */
export interface View {
  eye: Vec3;
  target: Vec3;
}

type Pass = (renderer: WebGLRenderer, scene: Scene) => void;

export interface Stage {
  canvas: HTMLCanvasElement;
  camera: PerspectiveCamera;
  /** There is one from the first `frame` on. Call its `update` after moving the camera or its `target`. */
  orbit?: OrbitControls;
  /** Points the camera at a new model, in the middle of the area that the controls leave clear. */
  frame(ground: Ground, clearArea: () => Area, signal: AbortSignal): void;
  /** Gives nothing while the whole model is framed as at first. */
  view(): View | undefined;
  setView(view: View): void;
  /** Shows the whole model again. It stays framed through changes of size until the camera is moved. */
  reframe(fromAbove?: boolean): void;
  /** Shows `object` until `signal` aborts, and then frees what it holds on the GPU. */
  add(object: Object3D, signal: AbortSignal): void;
  /** For what depends on the camera or the canvas's size. */
  beforeDraw(listener: () => void, signal: AbortSignal): void;
  /** For passes of one's own. These come after every `beforeDraw`. */
  beforeRender(pass: Pass, signal: AbortSignal): void;
  /** Asks for a new picture. Many calls in one screen refresh draw once. */
  redraw(): void;
  /** Draws at once. The canvas can be read until the caller returns to the browser. */
  draw(): void;
  /** Draws this many pixels whatever the window's size, with no room left for the controls, until given nothing. */
  fixSize(size: [number, number] | undefined): void;
  /** The metres that one CSS pixel covers, at a depth of one metre. */
  pixelSize(): number;
}

/** The same as `--backdrop` in the style sheet. */
const BACKDROP = 0x1b212b;

function dispose(object: Object3D): void {
  const { geometry, material } = object as Partial<Mesh>;
  geometry?.dispose();
  for (const each of [material ?? []].flat()) {
    const uniforms = Object.values((each as Partial<ShaderMaterial>).uniforms ?? {}).map(({ value }) => value);
    for (const value of [...Object.values(each), ...uniforms]) if (value instanceof Texture) value.dispose();
    each.dispose();
  }
}

/** Gives nothing in a browser without WebGL 2. */
export function createStage(root: HTMLElement): Stage | undefined {
  const canvas = element("canvas", { role: "img", "aria-label": "The crowd on its surface" });
  const context = canvas.getContext("webgl2", { antialias: true, alpha: false });
  if (!context) return undefined;
  const renderer = new WebGLRenderer({ canvas, context, logarithmicDepthBuffer: true });
  const scene = new Scene(), camera = new PerspectiveCamera(35), listeners = new Set<() => void>();
  const passes = new Set<Pass>();
  scene.background = new Color(BACKDROP);
  let request: number | undefined, model: Ground | undefined, isFramed = false, isFromAbove = false;
  let findArea: (() => Area) | undefined, width = 1, height = 1;
  let fixedSize: [number, number] | undefined;

  const viewArea = (): Area | undefined => fixedSize ? { left: 0, top: 0, width, height } : findArea?.();

  /** Shifts the lens, so that the camera orbits about the middle of the clear area. */
  function centreOn(area: Area): void {
    const across = (width - area.width) / 2 - area.left, down = (height - area.height) / 2 - area.top;
    camera.setViewOffset(width, height, across, down, width, height);
  }

  const stage: Stage = {
    canvas,
    camera,
    frame(ground, clearArea, signal) {
      [model, findArea] = [ground, clearArea];
      stage.orbit = createOrbit(camera, canvas, ground, signal);
      stage.orbit.addEventListener("change", () => {
        isFramed = false;
        stage.redraw();
      });
      stage.reframe();
    },
    view() {
      if (!model || !stage.orbit || (isFramed && !isFromAbove)) return undefined;
      return { eye: model.toScenario(camera.position), target: model.toScenario(stage.orbit.target) };
    },
    setView({ eye, target }) {
      if (!model || !stage.orbit) return;
      camera.position.copy(model.toScene(eye));
      stage.orbit.target.copy(model.toScene(target));
      stage.orbit.update();
      isFramed = false;
    },
    reframe(fromAbove = false) {
      const area = viewArea();
      if (!model || !stage.orbit || !area) return;
      centreOn(area);
      frameModel(camera, model, stage.orbit.target, area, stage.pixelSize(), isFromAbove = fromAbove);
      stage.orbit.update();
      stage.redraw();
      isFramed = true;
    },
    add(object, signal) {
      scene.add(object);
      signal.addEventListener("abort", () => {
        object.removeFromParent().traverse(dispose);
        stage.redraw();
      });
      stage.redraw();
    },
    beforeDraw(listener, signal) {
      listeners.add(listener);
      signal.addEventListener("abort", () => listeners.delete(listener));
    },
    beforeRender(pass, signal) {
      passes.add(pass);
      signal.addEventListener("abort", () => passes.delete(pass));
    },
    redraw() {
      request ??= requestAnimationFrame(stage.draw);
    },
    draw() {
      for (const listener of listeners) listener();
      if (request !== undefined) cancelAnimationFrame(request);
      request = undefined;
      for (const pass of passes) pass(renderer, scene);
      renderer.render(scene, camera);
    },
    fixSize(size) {
      fixedSize = size;
      resize();
    },
    pixelSize: () => 2 * Math.tan(camera.fov * Math.PI / 360) / height,
  };

  function fillWindow(): void {
    [width, height] = [Math.max(root.clientWidth, 1), Math.max(root.clientHeight, 1)];
    renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    Object.assign(canvas.style, { width: "", height: "", margin: "" });
  }

  /** Labels and lines grow with the picture as they do on a dense screen, so a large one has them legible. */
  function fitInWindow([across, down]: [number, number]): void {
    const density = down > 1080 ? 2 : 1, scale = Math.min(root.clientWidth / across, root.clientHeight / down);
    [width, height] = [across / density, down / density];
    renderer.setDrawingBufferSize(width, height, density);
    Object.assign(canvas.style, { width: `${scale * across}px`, height: `${scale * down}px`, margin: "auto" });
  }

  function resize(): void {
    if (fixedSize) fitInWindow(fixedSize);
    else fillWindow();
    camera.aspect = width / height;
    camera.updateProjectionMatrix();
    const area = viewArea();
    if (isFramed) stage.reframe(isFromAbove);
    else if (area) centreOn(area);
    stage.draw();
  }
  root.prepend(canvas);
  resize();
  new ResizeObserver(resize).observe(root);
  canvas.addEventListener("webglcontextrestored", stage.redraw);
  return stage;
}
