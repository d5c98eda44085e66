// A built file that holds other people's code carries their licences.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rolldown } from 'tsdown';

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/][^\\/]+/;

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (file === undefined) throw new Error(`${name} has no licence file, so it cannot be copied in.`);
  return `/*! This file holds parts of ${name} ${version}.\n\n${readFileSync(join(folder, file), 'utf8')}*/`;
}

export const keepLicences: Rolldown.Plugin = {
  name: 'keep-licences',
  banner({ moduleIds, fileName }) {
    const folders = new Set(moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id) ?? []));
    return fileName.includes('.d.') ? '' : [...folders].sort().map(noticeOf).join('\n');
  },
};
