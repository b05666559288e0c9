import { InputError } from '../../../model/errors.ts';
import type { NamedBytes } from '../../../model/scan.ts';
import { archiveMembers } from '../../containers/archives/archive.ts';
import { unwrap } from '../../containers/archives/wrappers.ts';
import { inFile } from './reading.ts';

/** For all the files of one set together, since they are held at once. */
const MAX_BYTES = 512 * 1024 ** 2;

export interface LooseFile extends NamedBytes {
  /** It came out of an archive, which may hold other things as well. */
  isMember: boolean;
}

/** The files, out of any archives and compression. */
export function looseFiles(files: NamedBytes[]): LooseFile[] {
  if (!files.length) throw new InputError('no file was given');
  const loose: LooseFile[] = [];
  let leftBytes = MAX_BYTES;
  for (const file of files) {
    const members = archiveMembers(file);
    for (const member of members ?? [file]) {
      if ('reason' in member) throw new InputError(`${member.file}: ${member.reason}`);
      if (members && /\/(\[Content_Types\]\.xml|xl\/workbook\.xml|mimetype)$/.test(member.name))
        throw new InputError(`${file.name}: it is a workbook or a document: save the sheet as CSV`);
      inFile(member.name, () => {
        const { bytes, cut } = unwrap(member.bytes, leftBytes);
        if (cut) throw new InputError('its compressed data is cut off; fetch the file again');
        leftBytes -= bytes.length;
        if (leftBytes < 0)
          throw new InputError(`the files come to more than the limit of ${MAX_BYTES / 1024 ** 2} MB`);
        loose.push({ name: member.name, bytes, isMember: members !== null });
      });
    }
  }
  return loose;
}
