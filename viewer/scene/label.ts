import { CanvasTexture, LinearFilter, Ray, Sprite, SpriteMaterial, SRGBColorSpace, type Vector3 } from "three";
import type { Context } from "../context.ts";

/** In CSS pixels. */
const TAG_HEIGHT = 22, STEM_HEIGHT = 16, PADDING = 9;
const OVERSAMPLING = 2;
const LONGEST_TEXT = 28;

function paintTag(text: string, fontFamily: string, colour: string, stem: number): HTMLCanvasElement {
  const canvas = document.createElement("canvas"), pen = canvas.getContext("2d")!, font = `600 12px ${fontFamily}`;
  pen.font = font;
  const width = Math.ceil(pen.measureText(text).width) + 2 * PADDING;
  canvas.width = OVERSAMPLING * width;
  canvas.height = OVERSAMPLING * (TAG_HEIGHT + stem);
  pen.scale(OVERSAMPLING, OVERSAMPLING);
  pen.fillStyle = colour;
  pen.roundRect(0, 0, width, TAG_HEIGHT, 6);
  pen.rect(width / 2 - 1, TAG_HEIGHT, 2, stem);
  pen.fill();
  Object.assign(pen, { font, fillStyle: "#fff", textBaseline: "middle" });
  pen.fillText(text, PADDING, TAG_HEIGHT / 2 + 0.5);
  return canvas;
}

/**
 * A tag that points at `point` wherever that is moved, keeps its size on the screen, and fades while the surface hides
 * that point. One that `isRaised` stands above another tag at the same point. It is cut away whole, with its `foot`.
 */
export function createLabel(
  { stage, ground, root, signal }: Context,
  text: string,
  point: Vector3,
  colour = "#0a6b55",
  isRaised = false,
  foot = point,
): Sprite {
  const letters = [...text],
    shown = letters.length > LONGEST_TEXT ? letters.slice(0, LONGEST_TEXT).join("") + "…" : text;
  const stem = isRaised ? STEM_HEIGHT + TAG_HEIGHT + 3 : STEM_HEIGHT;
  const tag = paintTag(shown, getComputedStyle(root).fontFamily, colour, stem), map = new CanvasTexture(tag);
  // A tag is always drawn at the same size, and mipmaps would only blur it.
  Object.assign(map, { colorSpace: SRGBColorSpace, generateMipmaps: false, minFilter: LinearFilter });
  const label = new Sprite(new SpriteMaterial({ map, sizeAttenuation: false, depthTest: false, depthWrite: false }));
  label.material.onBeforeCompile = (shader) => {
    shader.fragmentShader = shader.fragmentShader.replace("#include <clipping_planes_fragment>", "");
  };
  label.center.set(0.5, 0);
  label.renderOrder = isRaised ? 0.9 : 1;
  stage.beforeDraw(() => {
    label.position.copy(point);
    label.material.visible = foot.dot(ground.up) <= ground.cut;
    const eye = stage.camera.position, hit = ground.firstHit(new Ray(eye, point.clone().sub(eye).normalize()));
    label.material.opacity = hit && hit.distance < 0.99 * eye.distanceTo(point) ? 0.3 : 1;
    label.scale.set(tag.width, tag.height, 1).multiplyScalar(stage.pixelSize() / OVERSAMPLING);
  }, signal);
  return label;
}
