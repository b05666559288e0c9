// Prints 0.5,1.5,2.5,3.5 as the process ends. Left to itself, Node 24 prints 0.5,2.5,2.5,3.5 under --no-concurrent-osr.

function sweep(gates, read) {
  for (let gate = 0; gate < gates; gate++);
  return { plantedDeg: read().deg };
}

process.on('exit', () => {
  const sweeps = [{ plantedDeg: 0.5 }];
  for (let call = 0; call < 20; call++) {
    try {
      sweep(10, null);
    } catch {
      // The compiler has now seen the literal begun, but never filled.
    }
  }
  for (const deg of [1.5, 2.5, 3.5]) sweeps.push(sweep(3e7, () => ({ deg })));
  console.error(sweeps.map(({ plantedDeg }) => plantedDeg).join());
});
