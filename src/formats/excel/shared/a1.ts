/** 0 is A. */
export function columnName(col: number): string {
  const letter = String.fromCharCode(65 + (col % 26));
  return col < 26 ? letter : columnName(Math.floor(col / 26) - 1) + letter;
}

/** Rows and columns count from 0. */
export function cellName(rw: number, col: number): string {
  return `${columnName(Math.max(0, col))}${rw + 1}`;
}

export interface Area {
  readonly rwFirst: number;
  readonly rwLast: number;
  readonly colFirst: number;
  readonly colLast: number;
}

/** "B2:C5", or "B2" for one cell. */
export function areaName({ rwFirst, rwLast, colFirst, colLast }: Area): string {
  const first = cellName(rwFirst, colFirst);
  return rwFirst === rwLast && colFirst === colLast ? first : `${first}:${cellName(rwLast, colLast)}`;
}

/** Labels for a row number and a column number. */
export const asRow = (rw: number): string => `row ${rw + 1}`;
export const asColumn = (col: number): string => `column ${columnName(Math.max(0, col))}`;
