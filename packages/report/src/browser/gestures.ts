import type { Point } from "../drawing/nets.js";
import type { Camera } from "./camera.js";

export const ZOOM_STEP = 1.5;
const KEY_STEP = 60;
const WHEEL_RATE = { pixels: 0.002, lines: 0.05, pinch: 0.01 };
/** Less than a notch of any wheel. */
const MOST_PINCH_STEP = 50;

/** A browser tells of a pinch on a touchpad as a wheel with Ctrl held, in far smaller steps. */
function zoomOf({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const isPinch = ctrlKey && Math.abs(deltaY) < MOST_PINCH_STEP;
  return Math.exp(-deltaY * WHEEL_RATE[deltaMode !== 0 ? "lines" : isPinch ? "pinch" : "pixels"]);
}

/** Moves the camera by mouse, touch and keys. `onChange` gets the point to give the values of, if there is one. */
export function followGestures(
  canvas: HTMLCanvasElement,
  camera: Camera,
  onChange: (moved: boolean, at?: Point) => void,
): void {
  const pressed = new Map<number, Point>();
  const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => [offsetX, offsetY];

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    onChange(false, pointOf(event));
  });
  canvas.addEventListener("lostpointercapture", ({ pointerId }) => pressed.delete(pointerId));
  canvas.addEventListener("pointerleave", ({ pointerType }) => pointerType !== "touch" && onChange(false));
  canvas.addEventListener("blur", () => onChange(false));
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
    if (!from) return onChange(false, to);
    const other = [...pressed.values()].find((point) => point !== from);
    pressed.set(event.pointerId, to);
    const spread = ([x, y]: Point, [otherX, otherY]: Point) => Math.max(1, Math.hypot(x - otherX, y - otherY));
    if (other) camera.zoom(spread(to, other) / spread(from, other), ...other);
    else camera.pan(to[0] - from[0], to[1] - from[1]);
    onChange(true);
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      camera.zoom(zoomOf(event), ...pointOf(event));
      onChange(true, pointOf(event));
    },
    { passive: false },
  );

  const keys: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => camera.pan(KEY_STEP, 0),
    ArrowRight: () => camera.pan(-KEY_STEP, 0),
    ArrowUp: () => camera.pan(0, KEY_STEP),
    ArrowDown: () => camera.pan(0, -KEY_STEP),
    "+": () => camera.zoom(ZOOM_STEP),
    "=": () => camera.zoom(ZOOM_STEP),
    "-": () => camera.zoom(1 / ZOOM_STEP),
    0: () => camera.showAll(),
  };
  canvas.addEventListener("keydown", (event) => {
    const act = keys[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
    // With no pointer, the middle of the map stands in for one.
    onChange(true, [camera.width / 2, camera.height / 2]);
  });
}
