// A thread that makes charts. Its first message is what they are made from, and each one after that a list of anchors.
import { ChartPacker } from "./pack.ts";

let packer: ChartPacker | undefined;

onmessage = ({ data }) => {
  if (!packer) return void (packer = new ChartPacker(data));
  const batch = packer.pack(data);
  postMessage(batch, { transfer: Object.values(batch).flatMap((part) => part.buffer ?? []) });
};
