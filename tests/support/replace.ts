/** Until the result is disposed of, `holder[name]` is what `wrap` makes of the original. */
export function replaceMethod(holder, name, wrap) {
  const original = holder[name];
  holder[name] = wrap(original);
  return { [Symbol.dispose]: () => holder[name] = original };
}
