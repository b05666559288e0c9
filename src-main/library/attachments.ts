import { InputError } from '../../src-core/model/errors.ts';
import type { Reach } from '../../src-core/model/reach.ts';
import type { Attachment, ReaderOptions } from '../api/contract.ts';
import type { FileRecord } from './copies.ts';
import type { Database } from './database.ts';
import type { Files } from './files.ts';
import type { AttachmentRecord } from './labels.ts';

export type { AttachmentRecord };

type Row = Omit<Attachment, 'warnings'> & { warnings: string; options: string };

function toAttachment({ id, kind, name, description, warnings }: Row): Attachment {
  return { id, kind, name, description, warnings: JSON.parse(warnings) as string[] };
}

export class Attachments {
  readonly #db: Database;
  readonly #files: Files;

  constructor(db: Database, files: Files) {
    this.#db = db;
    this.#files = files;
  }

  list(): Attachment[] {
    return this.#db.all<Row>('SELECT * FROM attachments ORDER BY rowid').map(toAttachment);
  }

  find(id: string): AttachmentRecord | undefined {
    const row = this.#db.get<Row>('SELECT * FROM attachments WHERE id = ?', id);
    if (!row) return undefined;
    const files = this.#db
      .all<FileRecord>(
        'SELECT name, sha256 FROM attachment_files WHERE attachment_id = ? ORDER BY position',
        id,
      )
      .map((file) => this.#files.locate(file));
    return { ...toAttachment(row), files, options: JSON.parse(row.options) as ReaderOptions };
  }

  /** By id, so that the order in which they came does not matter. */
  reaches(): { id: string; reach: Reach }[] {
    return this.#db
      .all<{ id: string; reach: string }>(
        'SELECT id, reach FROM attachments WHERE reach IS NOT NULL ORDER BY id',
      )
      .map(({ id, reach }) => ({ id, reach: JSON.parse(reach) as Reach }));
  }

  /** The id follows from the content, so adding the same again changes nothing. */
  add(attachment: AttachmentRecord): Attachment {
    const { id, kind, name, description, warnings, options, files, reach } = attachment;
    const db = this.#db;
    return db.write(() => {
      const row = [id, kind, name, description, JSON.stringify(warnings), JSON.stringify(options)];
      const columns = 'id, kind, name, description, warnings, options';
      db.run(`INSERT OR IGNORE INTO attachments (${columns}) VALUES (?, ?, ?, ?, ?, ?)`, ...row);
      if (reach) db.run('UPDATE attachments SET reach = ? WHERE id = ?', JSON.stringify(reach), id);
      for (const [position, file] of files.entries()) {
        this.#files.add(file, { attachment });
        db.run(
          'INSERT OR IGNORE INTO attachment_files VALUES (?, ?, ?, ?)',
          id,
          position,
          file.sha256,
          file.name,
        );
      }
      return toAttachment(db.get<Row>('SELECT * FROM attachments WHERE id = ?', id) as Row);
    });
  }

  /** Refuses while `usedBy` names any storm. */
  remove(id: string, usedBy: () => string[]): void {
    this.#db.write(() => {
      const storms = usedBy();
      if (storms.length > 0) {
        const names = storms.map((name) => `"${name}"`).join(', ');
        throw new InputError(
          `${this.find(id)?.name ?? id} is in the settings of ${names}; take it out there first`,
        );
      }
      this.#db.run('DELETE FROM attachments WHERE id = ?', id);
    });
  }
}
