import { cpus, totalmem } from 'node:os';

// Each is a file here that exports `run`. Name some on the command line to run only those.
const ALL = ['bytes', 'load', 'keys', 'mounts', 'tokens', 'scale', 'transfer', 'soak'];
const named = process.argv.slice(2);
const unknown = named.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from: ${ALL.join(', ')}.`);

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} cores (${cpus()[0]?.model}), ${memory} GiB, Node ${process.versions.node}`);
console.log('Each figure is a median, with its quartiles in brackets.');
for (const name of named.length > 0 ? named : ALL) {
  console.log(`\n# ${name}`);
  const benchmark: { run(): Promise<void> } = await import(`./${name}.ts`);
  await benchmark.run();
}
