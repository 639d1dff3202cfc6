// Draws a flat chart and those who stand in it, with the selected agent in the middle.
import { cssColour } from "../../colourings/scale.ts";
import type { FlatChart } from "../work/chart.ts";
import { type Company, type Figure, placeAt } from "./company.ts";

export interface Sight {
  chart: FlatChart;
  company: Company;
  blend: number;
  /** Turns the chart's axes into the canvas's, as `a`, `b`, `c` and `d` of a canvas transform. */
  turn: [number, number, number, number];
  colourOf(agentIndex: number): number;
}

/** Of the view: how far the picture reaches from its middle. */
const REACH = 1.65;
const INK = {
  face: "#d9d5ea",
  centre: "#c2b6f2",
  side: "#6a5aa855",
  wall: "#e03131",
  view: "#5b3fd0",
  link: "#2b2350",
};

function drawFaces(pen: CanvasRenderingContext2D, { faces, corners, walls }: FlatChart, pixel: number): void {
  const corner = (member: number, k: number) =>
    [corners[6 * member + 2 * (k % 3)], corners[6 * member + 2 * (k % 3) + 1]] as const;
  const sides = new Path2D(), borders = new Path2D();
  pen.lineWidth = pixel;
  // The farthest first, since in a projected chart faces can lie over each other.
  for (let member = faces.length - 1; member >= 0; member--) {
    pen.beginPath();
    for (let k = 0; k < 3; k++) {
      pen.lineTo(...corner(member, k));
      const path = walls[member] >> k & 1 ? borders : sides;
      path.moveTo(...corner(member, k));
      path.lineTo(...corner(member, k + 1));
    }
    pen.fillStyle = member === 0 ? INK.centre : INK.face;
    pen.fill();
  }
  pen.strokeStyle = INK.side;
  pen.stroke(sides);
  pen.lineWidth = 3 * pixel;
  pen.strokeStyle = INK.wall;
  pen.stroke(borders);
}

function drawCompany(pen: CanvasRenderingContext2D, { company, blend, colourOf }: Sight, pixel: number): void {
  const { own, others, view, seen, heeded } = company, centre = placeAt(own, blend);
  const circle = (figure: Figure, radius: number) => {
    pen.beginPath();
    pen.arc(...placeAt(figure, blend), Math.max(radius, 2 * pixel), 0, 2 * Math.PI);
  };
  const stroke = (colour: string, width: number) => {
    pen.strokeStyle = colour;
    pen.lineWidth = width * pixel;
    pen.stroke();
  };
  circle(own, view);
  stroke(INK.view, 1.5);
  pen.beginPath();
  for (const other of others.slice(0, heeded)) {
    pen.moveTo(...centre);
    pen.lineTo(...placeAt(other, blend));
  }
  stroke(INK.link, 1);
  [own, ...others].forEach((figure, rank) => {
    circle(figure, figure.radius);
    pen.globalAlpha = rank <= seen ? 1 : 0.35;
    pen.fillStyle = cssColour(colourOf(figure.agentIndex));
    pen.fill();
    if (rank <= heeded) stroke(INK.link, 1);
  });
  pen.globalAlpha = 1;
  circle(own, own.radius);
  stroke(INK.link, 4);
  stroke("#fff", 2);
}

export function drawChart(canvas: HTMLCanvasElement, sight: Sight): void {
  const density = Math.min(devicePixelRatio, 2), size = Math.round(canvas.clientWidth * density);
  if (size === 0) return;
  if (canvas.width !== size || canvas.height !== size) canvas.width = canvas.height = size;
  const pen = canvas.getContext("2d")!, { own, view } = sight.company, [x, y] = placeAt(own, sight.blend);
  const scale = size / (2 * REACH * Math.max(view, own.radius));
  pen.resetTransform();
  pen.clearRect(0, 0, size, size);
  pen.setTransform(scale, 0, 0, scale, size / 2, size / 2);
  pen.transform(...sight.turn, 0, 0);
  pen.translate(-x, -y);
  pen.lineCap = "round";
  drawFaces(pen, sight.chart, density / scale);
  drawCompany(pen, sight, density / scale);
}
