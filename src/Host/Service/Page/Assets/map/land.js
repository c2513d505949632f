// The farm's land, and the values that each change to it puts in the case.
import { inField } from '../inputs/paths.js';
import { RADIAN } from './frame.js';

/** @import { FarmForm } from '../inputs/farm-form.js' */
/** @import { Tree } from '../inputs/paths.js' */
/** @import { Place } from './frame.js' */

/**
 * @typedef {object} Shape
 * @property {Place[][]} paths Empty for a field whose shape is not known.
 * @property {string | null} [name]
 * @property {number | null} [rowDirectionDeg]
 * @property {number[] | null} [slopes] Along its rows, and to their left.
 */

/**
 * @typedef {object} Land As the service sketches it.
 * @property {boolean | null} isOnMap
 * @property {string | null} grid
 * @property {Shape[]} fields
 * @property {Shape[]} keepOuts
 * @property {Shape[]} lanes
 * @property {Place | null} source
 * @property {Place | null} headWorks
 * @property {Shape[]} offered
 * @property {Shape[]} contours
 * @property {Place[][]} ownLayout
 * @property {number} [keptOutM2] Of the fields.
 */

/** @typedef {'fields' | 'keepOuts' | 'lanes'} Kind */

/** @type {Land} */
export const NO_LAND = {
  isOnMap: null, grid: null, fields: [], keepOuts: [], lanes: [], source: null, headWorks: null, offered: [], contours: [], ownLayout: [],
};

/** @type {Kind[]} */
export const KINDS = ['fields', 'keepOuts', 'lanes'];

/** The parts of a case that the map changes. */
export const LAND_PATHS = ['field', 'fields', 'site', 'water.location', 'water.headWorks'];

const SITE = { keepOuts: 'site.keepOut', lanes: 'site.lanes' }, POINTS = { source: 'water.location', headWorks: 'water.headWorks' };
const EAST_DEG = 90;

/** @typedef {{ land: Land, values: Tree }} Change The land as it will be, and the values that make it so. */

export class LandChanges {
  /**
   * @param {FarmForm} form
   * @param {Land} land Its isOnMap must be settled.
   */
  constructor(form, land) {
    this.form = form;
    this.land = land;
  }

  /**
   * @param {Kind} kind
   * @param {Shape} shape
   * @returns {Change}
   */
  add(kind, shape) {
    if (kind !== 'fields') return this.#site(kind, [...this.land[kind], shape]);
    const { fields } = this.land, unknown = fields.findIndex(({ paths }) => paths.length === 0);
    const index = unknown < 0 ? fields.length : unknown;
    const listed = this.form.fields, isAlone = listed.length === 0 && index === 0;
    const items = isAlone ? [this.form.value('field') ?? {}] : listed.length > 0 ? listed : [this.#firstOfSeveral()];
    const name = items[index]?.name ?? unusedName(items, shape.name ?? `Field ${index + 1}`);
    const item = { ...!isAlone && { name }, ...withoutShape(items[index] ?? {}), outline: this.#outline(name, shape.paths) };
    const terrain = listed.length === 0 && this.form.value('field.terrain');
    return {
      land: { ...this.land, fields: fields.toSpliced(index, 1, { ...fields[index], name, paths: shape.paths }) },
      values: isAlone ? { field: item }
        : { field: undefined, fields: items.toSpliced(index, 1, item), ...terrain && { 'site.terrain': terrain }, ...this.#cornerSource() },
    };
  }

  /**
   * @param {Kind} kind
   * @param {number} index
   * @param {Place[][]} paths
   * @returns {Change}
   */
  reshape(kind, index, paths) {
    const shapes = this.land[kind].with(index, { ...this.land[kind][index], paths });
    return kind === 'fields' ? this.#field(index, shapes[index], true) : this.#site(kind, shapes);
  }

  /**
   * @param {number} index
   * @param {number | null} rowDirectionDeg Null leaves it to the optimiser.
   */
  turnRows(index, rowDirectionDeg) {
    const field = this.land.fields[index];
    return this.#field(index, { ...field, rowDirectionDeg, slopes: turnedSlopes(field, rowDirectionDeg) }, false);
  }

  /**
   * @param {Kind} kind
   * @param {number} index
   * @returns {Change}
   */
  remove(kind, index) {
    let shapes = this.land[kind].toSpliced(index, 1);
    if (kind !== 'fields') return this.#site(kind, shapes);

    // Whichever field gives the ground, it is the whole farm's, and must outlast that field.
    const gone = this.land.fields[index], terrain = this.form.value(`${this.#pathOf(index)}.terrain`);
    let items = this.form.fields.toSpliced(index, 1);
    if (gone.slopes && shapes.length > 0 && !shapes.some(({ slopes }) => slopes)) {
      shapes = shapes.with(0, { ...shapes[0], slopes: turnedSlopes(gone, shapes[0].rowDirectionDeg) });
      items = items.with(0, { ...items[0], ...slopeValues(shapes[0].slopes) });
    }
    return {
      land: { ...this.land, fields: shapes },
      values: { field: undefined, fields: items.length > 0 ? items : undefined, ...terrain && { 'site.terrain': terrain } },
    };
  }

  /**
   * @param {'source' | 'headWorks'} point
   * @param {Place | null} place
   * @returns {Change}
   */
  place(point, place) {
    return { land: { ...this.land, [point]: place }, values: { [POINTS[point]]: place ? this.#location(place) : undefined } };
  }

  /** @param {number} index */
  #pathOf(index) {
    return this.form.fields.length > 0 ? inField(index, 'field') : 'field';
  }

  /**
   * A file stays as it is until its shape is changed. A rectangle can do no more than lie east, so it becomes an outline.
   * @param {number} index
   * @param {Shape} field
   * @param {boolean} isReshaped
   * @returns {Change}
   */
  #field(index, field, isReshaped) {
    const path = this.#pathOf(index), old = this.form.value(path), isRectangle = !old.outline;
    const item = !isReshaped && !isRectangle ? { ...old }
      : { ...withoutShape(old), outline: this.#outline(old.name ?? nameIn(old), field.paths) };
    if (!isReshaped || isRectangle) {
      Object.assign(item, { rowDirection: `${field.rowDirectionDeg} deg` }, slopeValues(field.slopes));
      if (typeof field.rowDirectionDeg !== 'number') delete item.rowDirection;
    }
    return { land: { ...this.land, fields: this.land.fields.with(index, field) }, values: { [path]: item, ...this.#cornerSource() } };
  }

  #firstOfSeveral() {
    const field = { name: nameIn(this.form.value('field')), ...this.form.value('field') };
    delete field.terrain;
    return field.outline ? field : { ...field, corner: { x: '0 m', y: '0 m' } };
  }

  // A lone rectangle's source is at its corner without being said to be.
  #cornerSource() {
    return this.land.source && !this.form.value(POINTS.source) ? { [POINTS.source]: this.#location(this.land.source) } : {};
  }

  /**
   * @param {'keepOuts' | 'lanes'} kind
   * @param {Shape[]} shapes
   * @returns {Change}
   */
  #site(kind, shapes) {
    const rows = shapes.flatMap(({ paths }, index) => paths.flatMap((path, ring) => path.map((place) => [index + 1, ring + 1, ...place])));
    const file = shapes.length > 0 ? this.#table(kind === 'lanes' ? 'Lanes' : 'Keep-outs', 'name,ring', rows) : undefined;
    return { land: { ...this.land, [kind]: shapes }, values: { [SITE[kind]]: file, [`${SITE[kind]}Layer`]: undefined } };
  }

  /**
   * @param {string} name
   * @param {Place[][]} paths
   */
  #outline(name, paths) {
    const table = this.#table(name, 'ring', paths.flatMap((path, ring) => path.map((place) => [ring + 1, ...place])));
    return this.land.grid ? { ...table, companions: [{ fileName: 'outline.site-grid', text: this.land.grid }] } : table;
  }

  /**
   * @param {string} name
   * @param {string} labels The headers of the columns before the place.
   * @param {number[][]} rows
   */
  #table(name, labels, rows) {
    const text = [`${labels},${this.land.isOnMap ? 'longitude,latitude' : 'x (m),y (m)'}`, ...rows, ''].join('\n');
    return { fileName: `${`${name}`.slice(0, 60).replace(/[\\/]/g, '-')}.csv`, text };
  }

  /** @param {Place} place */
  #location([east, north]) {
    return this.land.isOnMap ? { longitude: east, latitude: north } : { x: `${east} m`, y: `${north} m` };
  }
}

/** @param {Tree} field */
const withoutShape = (field) =>
  Object.fromEntries(Object.entries(field).filter(([key]) => !['outline', 'feature', 'layer', 'length', 'width', 'corner'].includes(key)));

/**
 * A farm's only field has no name but its file's.
 * @param {Tree | undefined} field
 * @returns {string}
 */
export const nameIn = (field) => field?.outline?.fileName?.replace(/\.\w+$/, '') || 'Field 1';

/**
 * @param {Tree[]} fields
 * @param {string} wanted
 */
function unusedName(fields, wanted) {
  const isUsed = (/** @type {string} */ name) => fields.some((field) => `${field.name}`.toLowerCase() === name.toLowerCase());
  let name = wanted;
  for (let number = 2; isUsed(name); number++) name = `${wanted.replace(/ \d+$/, '')} ${number}`;
  return name;
}

/**
 * A case gives slopes along its rows, so they must be worked out again for the ground to stay as it is.
 * @param {Shape} field
 * @param {number | null | undefined} toDeg
 */
function turnedSlopes({ slopes, rowDirectionDeg }, toDeg) {
  if (!slopes) return null;
  const [along, left] = slopes, turn = ((toDeg ?? EAST_DEG) - (rowDirectionDeg ?? EAST_DEG)) * RADIAN;
  return [along * Math.cos(turn) - left * Math.sin(turn), along * Math.sin(turn) + left * Math.cos(turn)];
}

/** @param {number[] | null | undefined} slopes */
function slopeValues(slopes) {
  const [slopeAlongLength, slopeAlongWidth] = slopes?.map((slope) => `${+(100 * slope).toFixed(4)} %`) ?? [];
  return slopes ? { slopeAlongLength, slopeAlongWidth } : {};
}
