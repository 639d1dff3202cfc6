// Turns pictures of a canvas into a WebM file. This is a script of its own, which is loaded when a video is made.
import { BufferTarget, CanvasSource, getFirstEncodableVideoCodec, Output, WebMOutputFormat } from "mediabunny";

export interface Encoder {
  /** Takes the canvas as it is at the call for the next frame, and resolves when there is room for another. */
  addFrame(): Promise<void>;
  finish(): Promise<Blob>;
  /** Frees the encoder, unless it has finished. */
  close(): Promise<void>;
}

/** For each frame. A crowd is all fine detail in motion, which the usual rates turn to mush. */
const BITS_A_PIXEL = 0.25;

/** The canvas must have this size whenever a frame is added. */
export async function createEncoder(
  canvas: HTMLCanvasElement,
  [width, height]: [number, number],
  frameRate: number,
): Promise<Encoder> {
  const bitrate = Math.round(BITS_A_PIXEL * width * height * frameRate);
  const codec = await getFirstEncodableVideoCodec(["vp9", "vp8"], { width, height, bitrate });
  if (!codec) throw new Error(`this browser cannot encode WebM at ${width} × ${height}`);
  const output = new Output({ format: new WebMOutputFormat(), target: new BufferTarget() });
  // The other latency mode lets the encoder drop frames.
  const source = new CanvasSource(canvas, { codec, bitrate, latencyMode: "quality" });
  output.addVideoTrack(source, { frameRate });
  await output.start();
  let count = 0;
  return {
    addFrame: () => source.add(count++ / frameRate, 1 / frameRate),
    async finish() {
      await output.finalize();
      return new Blob([output.target.buffer!], { type: "video/webm" });
    },
    async close() {
      if (output.state === "started") await output.cancel();
    },
  };
}
