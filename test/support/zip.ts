import { zipSync } from 'fflate';

export function zipOf(files) {
  return Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries<any>(files).map(([name, content]) => [name, Buffer.from(content)]),
      ),
    ),
  );
}
