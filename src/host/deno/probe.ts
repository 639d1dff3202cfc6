// A worker that reports whether the system has an adapter. Deno looks for drivers once in each thread, so asking in
// the main one would rule out the embedded driver.
postMessage(await navigator.gpu?.requestAdapter().then(Boolean, () => false) ?? false);
