// What the service says of a design: DesignShown.cs and the records in src/Host/Editing.
export interface Edit { kind: string, part?: number, detail?: number, value?: string, eastM?: number, northM?: number }
export interface Control { label: string, edit: Edit, value: string, unit: string, choices: string | null }
export interface Handle { label: string, edit: Edit, x: number, y: number, shape: string, remove: Edit | null }
export interface Part { id: string, name: string, shape: string, controls: Control[], handles: Handle[], canBeKept: boolean }
export interface Violation { text: string, part: string | null, x: number | null, y: number | null }
export interface Figure { section: string, label: string, text: string, value: number | null, unit: string, decimals: number }
export interface OutputFile { name: string, content: string }
export interface Point { x: number, y: number }

export interface Plan {
  metresPerPx: number,
  lengthUnit: string,
  lengthUnitM: number,
  shifts: number,
  parts: Part[],
  choices: Record<string, { value: string, label: string }[]>,
  violations: Violation[],
  figures: Figure[],
}

/** A design or a study in one system of units. */
export interface View { html: string, plan?: Plan | null, files: OutputFile[] | null }
