// The one answer to whether a file is a schema, and of which format.
import { type ArtifactType, tryParseSchemaText } from '@serdes-kit/core';
import { ARTIFACT_TYPES, FORMATS, loadFormats } from '../formats.ts';

function typeByExtension(path: string): ArtifactType | undefined {
  const name = path.toLowerCase();
  return ARTIFACT_TYPES.find((type) => !FORMATS[type].sharesExtension && name.endsWith(FORMATS[type].extension));
}

/** By the extension, else by the text. `undefined` for a schema such as `{"type":"string"}`, which fits several. */
export async function detectType(text: string, path = ''): Promise<ArtifactType | undefined> {
  const named = typeByExtension(path);
  if (named !== undefined) return named;
  const json = tryParseSchemaText(text);
  const [only, another] = (await loadFormats()).filter((format) => !format.rulesOut(json));
  return another === undefined ? only?.artifactType : undefined;
}

export async function isSchemaFile(text: string, path: string): Promise<boolean> {
  if (typeByExtension(path) !== undefined || /\.schema\.json$/i.test(path)) return true;
  // JSON Lines go by their first line. Other broken JSON may well be a schema, and reading it as one says what is wrong.
  const json = tryParseSchemaText(text) ?? tryParseSchemaText(text.trimStart().split('\n', 1)[0] as string);
  return json === undefined || (await loadFormats()).some((format) => format.looksLikeSchema(json));
}
