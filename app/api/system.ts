import { z } from 'zod';
import { uploadSchema, type Delivery } from '../parsing/files.ts';
import { method } from './method.ts';

export const BACKUP_KINDS = ['automatic', 'manual', 'imported', 'before-restore', 'before-upgrade'] as const;
export type BackupKind = (typeof BACKUP_KINDS)[number];

export interface Backup {
  /** Names the backup in calls. */
  id: string;
  kind: BackupKind;
  /** ISO 8601, in UTC. */
  createdAt: string;
  bytes: number;
  /** Absent if this version cannot read the backup. */
  contents?: { scenarioCount: number; runCount: number };
}

export interface BackupList {
  /** Newest first. */
  backups: Backup[];
  folder: string;
  /** Why the last automatic backup failed, if it did. */
  fault?: string;
}

const byId = z.strictObject({ id: z.string() });

export const systemMethods = {
  /** Where the user left off. It is kept in the store, since a browser's own storage changes with the port. */
  'preferences.get': method(z.undefined()).returns<Record<string, string>>(),
  'preferences.set': method(z.strictObject({ key: z.string().max(100), value: z.string().max(10_000) })).returns(),
  /** Saves a file that the window made, such as a picture of a chart. */
  'files.save': method(z.strictObject({ file: uploadSchema })).returns<Delivery>(),
  'backups.list': method(z.strictObject({})).returns<BackupList>(),
  'backups.create': method(z.undefined()).returns<Backup>(),
  /** Replaces all scenarios and runs. Gives the backup of what was replaced, unless that was damaged. */
  'backups.restore': method(byId).returns<Backup | undefined>(),
  'backups.delete': method(byId).returns(),
  'backups.export': method(byId).returns<Delivery>(),
  /** Adds an exported backup to the list, without restoring it. */
  'backups.import': method(z.strictObject({ file: uploadSchema })).returns<Backup>(),
};
