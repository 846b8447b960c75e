import { z } from 'zod';
import type { NamedBytes } from '../../parsing/files.ts';
import { checkHeader } from '../../parsing/header.ts';
import { readJson } from '../../parsing/json.ts';
import { parseWith } from '../../parsing/parse-with.ts';
import { savedMappingSchema, type SavedMapping } from '../datasets/options.ts';

const FORMAT = 'equipoise-mapping';
const fileSchema = savedMappingSchema.extend({ format: z.literal(FORMAT), version: z.literal(1) });

export function writeMappingFile(mapping: SavedMapping): NamedBytes {
  const text = `${JSON.stringify({ format: FORMAT, version: 1, ...mapping }, undefined, 2)}\n`;
  const stem = mapping.name.replace(/\.\w{3,4}(?=$|,)|["/]/g, '');
  return { name: `${stem} mapping.json`, bytes: new TextEncoder().encode(text) };
}

export function readMappingFile({ name, bytes }: NamedBytes): SavedMapping {
  const value = readJson(bytes, name);
  checkHeader(value, [FORMAT]);
  return savedMappingSchema.strip().parse(parseWith(fileSchema, value));
}
