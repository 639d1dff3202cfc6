// A player walks through a crowd on a planet. Crowdfold moves everyone, and three.js draws them.
import { positionsOf, startRun } from "crowdfold";
import * as THREE from "three";

const CROWD = 400, PLAYER = 0; // Ids are given in the order of the groups.
const SPEED = 3, TURN = 2.5; // Metres and radians a second.
const Y = new THREE.Vector3(0, 1, 0);
const status = document.querySelector("output");

const held = new Set();
addEventListener("keydown", ({ code }) => held.add(code));
addEventListener("keyup", ({ code }) => held.delete(code));
addEventListener("blur", () => held.clear());
const pressed = (...codes) => Number(codes.some((code) => held.has(code)));

function createView({ positions, triangles }) {
  const ground = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.Float32BufferAttribute(positions, 3))
    .setIndex(new THREE.Uint32BufferAttribute(triangles, 1));
  const planet = new THREE.Mesh(ground, new THREE.MeshLambertMaterial({ color: "#5f9463", flatShading: true }));

  const body = new THREE.CapsuleGeometry(0.22, 0.9, 3, 8).translate(0, 0.67, 0);
  const figures = new THREE.InstancedMesh(body, new THREE.MeshLambertMaterial(), 1 + CROWD);
  figures.frustumCulled = false;
  for (let id = 0; id <= CROWD; id++) {
    figures.setColorAt(id, new THREE.Color(id === PLAYER ? "#ff7a1a" : ["#e8eef5", "#8fb8e8", "#5f7fc4"][id % 3]));
  }

  const camera = new THREE.PerspectiveCamera(55), sun = new THREE.DirectionalLight("white", 2.2);
  const scene = new THREE.Scene().add(planet, figures, sun, new THREE.AmbientLight("white", 0.8));
  const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
  document.body.append(renderer.domElement);
  function resize() {
    renderer.setSize(innerWidth, innerHeight);
    camera.aspect = innerWidth / innerHeight;
    camera.updateProjectionMatrix();
  }
  addEventListener("resize", resize);
  resize();

  const figure = new THREE.Object3D();
  return function draw(places, heading) {
    places.forEach((place, id) => {
      figure.position.copy(place);
      figure.quaternion.setFromUnitVectors(Y, place.clone().normalize());
      figure.updateMatrix();
      figures.setMatrixAt(id, figure.matrix);
    });
    figures.instanceMatrix.needsUpdate = true;
    camera.up.copy(places[PLAYER]).normalize();
    camera.position.copy(places[PLAYER]).addScaledVector(camera.up, 7).addScaledVector(heading, -7);
    camera.lookAt(places[PLAYER]);
    sun.position.crossVectors(heading, camera.up).add(camera.up).sub(heading);
    renderer.render(scene, camera);
  };
}

async function play() {
  const run = await startRun({
    mesh: { shape: "sphere", radius: 10, detail: 3 }, // Or your own: { positions, triangles }.
    duration: 3600,
    agents: [
      { name: "player", count: 1, speed: SPEED },
      { name: "crowd", count: CROWD, goal: "random", onArrival: "repeat" },
    ],
  });
  const draw = createView(run.header.surface);
  const start = new THREE.Vector3(...run.sim.agents(undefined, "player")[0].at);
  const up = start.clone().normalize(), heading = new THREE.Vector3(1, 0, 0), feet = new THREE.Vector3();
  const places = []; // By id: where each figure is drawn.

  for (let before = await new Promise(requestAnimationFrame); !run.ended;) {
    const now = await new Promise(requestAnimationFrame), seconds = Math.min((now - before) / 1000, 0.1);
    before = now;

    const turn = pressed("ArrowLeft", "KeyA") - pressed("ArrowRight", "KeyD");
    const pace = pressed("ArrowUp", "KeyW") - pressed("ArrowDown", "KeyS");
    heading.projectOnPlane(up).normalize().applyAxisAngle(up, turn * TURN * seconds);
    run.sim.steer({ agent: PLAYER, velocity: heading.clone().multiplyScalar(pace * SPEED).toArray() });
    const frame = await run.advance(seconds), positions = positionsOf(frame, run.header);

    // The run takes fewer steps than the screen shows frames, so each figure eases towards its agent.
    frame.id.forEach((id, index) => {
      if (!frame.state[index]) return;
      feet.fromArray(positions, 3 * index);
      (places[id] ??= feet.clone()).lerp(feet, 1 - Math.exp(-10 * seconds));
    });
    up.copy(places[PLAYER]).normalize();
    draw(places, heading);
    status.value = `${frame.time.toFixed(0)} s, ${places[PLAYER].distanceTo(start).toFixed(1)} m from the start`;
  }
  await run.finish();
  status.value = "The hour is over. Reload the page to walk again.";
}

// If the browser has no WebGPU, `startRun` throws an error that says so.
play().catch((error) => status.value = `Cannot run: ${error.message}`);
