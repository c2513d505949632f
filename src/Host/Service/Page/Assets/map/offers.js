// Reads a further file of fields for a farm that has some already.
import { post } from '../server.js';
import { nameIn } from './land.js';

/** @import { Note } from '../inputs/notes.js' */
/** @import { Tree } from '../inputs/paths.js' */
/** @import { Land } from './land.js' */

/**
 * Throws an error that says why, if the file has no field that the farm could take.
 * @param {{ fileName: string }} outline The file, as a case carries it.
 * @param {Tree} site That section of the farm's case.
 * @param {boolean} isOnMap Whether the farm is.
 */
export async function fieldsIn(outline, { coordinates, drawingUnit }, isOnMap) {
  /** @type {{ land: Land, errors: Note[] }} */
  const { land, errors } = await post('farm/preview', { format: 2, site: { coordinates, drawingUnit }, field: { outline } });
  const fields = land.offered.length > 0 ? land.offered
    : land.fields.filter(({ paths }) => paths.length > 0).map(({ paths }) => ({ name: nameIn({ outline }), paths }));
  if (fields.length === 0)
    throw new Error(`${outline.fileName}: ${errors.find(({ file }) => file !== 'case.json')?.message ?? 'holds no field.'}`);
  const [own, farms] = [land.isOnMap, isOnMap].map((flag) => (flag ? 'on the map' : 'in plain metres'));
  if (own !== farms) throw new Error(`${outline.fileName} is ${own}, but this farm is ${farms}. Start a new farm from the file.`);
  return fields;
}
