export const formatCount = (count: number): string => count.toLocaleString("en");

/** Minutes, seconds and tenths, as in `2:05.3`. */
export function formatTime(seconds: number): string {
  const tenths = Math.round(10 * seconds);
  return `${Math.floor(tenths / 600)}:${(tenths % 600 / 10).toFixed(1).padStart(4, "0")}`;
}
