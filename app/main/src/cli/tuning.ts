/**
 * Node.js 20 has only V8's slowest optimiser, on which a short command spends a third of its CPU.
 * These flags make it do less. Set them after loading the code, since they void Node's code cache.
 */
export function tuneForShortRun(): void {
  if (!process.versions.node.startsWith('20.')) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  for (const flag of ['--no-concurrent-osr', '--max-inlined-bytecode-size=60', '--no-turbo-loop-peeling'])
    setFlagsFromString(flag);
}
