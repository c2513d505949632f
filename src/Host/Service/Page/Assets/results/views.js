// Gets results from the service, and has each at hand in the units that the page shows.
/** @import { Result } from '../projects/project.js' */
/** @import { Edit, OutputFile, View } from './types.js' */
import { one } from '../dom.js';
import { newId } from '../projects/project.js';
import { post } from '../server.js';

/** @returns {string} */
export const units = () => one('#units').value;

/** @type {(route: string, design: string | null, query?: object) => Promise<any>} */
export const postDesign = (route, design, query = {}) => post(`design/${route}`, new File([design ?? ''], 'design.json'), { query });

/**
 * A search answers in both systems of units.
 * @param {string} asked
 * @param {View & { inOtherUnits: View }} answer
 */
export const bothViews = (asked, { html, plan, files, inOtherUnits }) =>
  ({ [asked]: { html, plan, files }, [asked === 'us' ? 'metric' : 'us']: inOtherUnits });

/**
 * A design checked and priced as it stands, or as an edit leaves it.
 * @param {string | null} design
 * @param {Pick<Result, 'inputs' | 'isEdited'>} about
 * @param {Edit} [edit]
 * @returns {Promise<Result>}
 */
export async function assessed(design, about, edit) {
  const asked = units(), answer = await postDesign(edit ? 'edit' : 'show', design, edit);
  return { id: newId(), design: answer.design, ...about, views: { [asked]: answer.view } };
}

/** @param {Result} result @returns {Promise<View>} */
export async function viewOf(result, asked = units()) {
  return (result.views[asked] ??= (await postDesign('show', result.design, { units: asked })).view);
}

/** @param {Result} result @returns {Promise<OutputFile[]>} */
export async function filesOf(result, asked = units()) {
  const view = await viewOf(result, asked);
  return (view.files ??= await postDesign('files', result.design, { units: asked }));
}
