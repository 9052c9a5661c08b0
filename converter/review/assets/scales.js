// The arithmetic that the map, the strip and the polar plots share.

export const radians = (degrees) => (degrees * Math.PI) / 180;
export const pathPoint = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;
export const clamped = (value, low, high) => Math.min(Math.max(value, low), high);

export function extentOf(values) {
  return values.reduce(
    ([low, high], v) => [Math.min(low, v), Math.max(high, v)],
    [Infinity, -Infinity],
  );
}

/** The least of 1, 2, 5, 10, 20 and so on that is not below `rough`. */
export function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= rough);
}

/** Without the last digits of binary arithmetic, as in 0.30000000000000004. */
export const tidied = (value) => Number(value.toPrecision(10));

/** Round values, about `count` of them, that cover the range. */
export function roundTicks(low, high, count) {
  const step = roundStep((high - low) / count);
  const first = Math.floor(low / step);
  const length = Math.ceil(high / step) - first + 1;
  return Array.from({ length }, (_, index) => tidied((first + index) * step));
}

/** Where the pointer is, in the units of the drawing that has the listener. */
export function pointerAt(event) {
  const screen = new DOMPoint(event.clientX, event.clientY);
  const { x, y } = screen.matrixTransform(event.currentTarget.getScreenCTM().inverse());
  return [x, y];
}
