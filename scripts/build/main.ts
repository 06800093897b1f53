import { readdirSync } from 'node:fs';

// Each file in targets/ exports `build`. Name some on the command line to build only those.
const all = readdirSync(new URL('targets', import.meta.url))
  .map((file) => file.replace(/\.ts$/, ''))
  .sort();
const named = process.argv.slice(2);
const unknown = named.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no build target "${unknown}". Choose from: ${all.join(', ')}.`);

for (const name of named.length > 0 ? named : all) {
  const target: { build(): Promise<void> } = await import(`./targets/${name}.ts`);
  await target.build();
  console.log(`Built ${name}`);
}
