import { button, withAttributes } from "./dom";

const STEP = 1.25;
const SMALLEST = 0.1;
const LARGEST = 3;
/** Below this the text cannot be read, so a picture does not start out smaller. */
const READABLE = 0.6;

/** The user's choice, which outlasts a redraw. */
let chosen: number | "fit" | undefined;

/** Sizes a picture in its frame, and gives the buttons that change that. Ctrl and the wheel do too. */
export function zoomControls(frame: HTMLElement, picture: SVGElement, width: number, height: number): HTMLElement[] {
  const fitting = (): number => Math.min((document.body.clientWidth - 40) / width, (innerHeight - 130) / height, 1);
  const scale = (): number =>
    typeof chosen === "number" ? chosen : Math.max(fitting(), chosen === "fit" ? 0.01 : READABLE);
  const apply = (choice: typeof chosen): void => {
    chosen = choice;
    withAttributes(picture, { width: width * scale(), height: height * scale() });
  };
  const zoom = (factor: number): void => apply(Math.min(Math.max(scale() * factor, SMALLEST), LARGEST));
  frame.addEventListener(
    "wheel",
    (event) => event.ctrlKey && (event.preventDefault(), zoom(event.deltaY < 0 ? STEP : 1 / STEP)),
    { passive: false },
  );
  apply(chosen);
  return [
    withAttributes(
      button("toggle", "Zoom out", () => zoom(1 / STEP), "−"),
      { "aria-label": "Zoom out" },
    ),
    withAttributes(
      button("toggle", "Zoom in", () => zoom(STEP), "+"),
      { "aria-label": "Zoom in" },
    ),
    button("toggle", "Show the whole graph", () => apply("fit"), "Fit"),
  ];
}
