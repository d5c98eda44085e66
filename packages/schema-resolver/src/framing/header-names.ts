// The headers of Kafka's framings, for a value. Those of a key have "key" in place of "value".
export const GUID_HEADER = '__value_schema_id';
export const CONTENT_ID_HEADER = 'apicurio.value.contentId';
export const GLOBAL_ID_HEADER = 'apicurio.value.globalId';
export const APICURIO_ENCODING_HEADER = 'apicurio.value.encoding';
/** What Apicurio writes when it has no id. */
export const APICURIO_NAME_HEADERS: readonly string[] = ['apicurio.value.contentHash', 'apicurio.value.artifactId'];

export function forKey(header: string): string {
  return header.replace('value', 'key');
}
