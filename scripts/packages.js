import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const read = (...path) => readFileSync(join(...path), "utf8");

/** The files that have code in a bundle. */
export function filesIn({ outputs }) {
  return Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  );
}

/** The licence of this package, and of each that one of these files belongs to. */
export function notices(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  return [".", ...[...folders].sort()].map((folder) => {
    const { name, version } = JSON.parse(read(folder, "package.json"));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} has no licence file to put beside its code`);
    return { name, version, text: read(folder, licence).trim() };
  });
}

/** Zod's messages in fifty other languages are long, and are never used. */
export const withoutLocales = {
  name: "without-locales",
  setup: (builder) => builder.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: "export {};" })),
};
