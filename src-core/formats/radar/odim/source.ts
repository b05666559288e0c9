import type { LatLon } from '../../../model/grid.ts';
import type { Site } from '../../../model/scan.ts';
import { idAt } from '../polar.ts';
import type { OdimNode } from './node.ts';

/** The radar's id and name from `what/source`, whose pairs are parted by commas, semicolons or colons. */
export function siteNames(root: OdimNode, at: LatLon): Pick<Site, 'id' | 'name'> {
  const source = root.what.text('source') ?? '';
  const value = (key: string): string | undefined => {
    const text = new RegExp(`(?:^|[,;:\\s])${key}:([^,;:]+)`).exec(source)?.[1].trim();
    // A WMO number of zero means that there is none.
    return text && !/^0+$/.test(text) ? text : undefined;
  };
  const name = value('PLC');
  const id = value('NOD') ?? value('RAD') ?? value('WMO') ?? value('WIGOS') ?? name;
  return { id: id ?? idAt(at), ...(name && { name }) };
}
