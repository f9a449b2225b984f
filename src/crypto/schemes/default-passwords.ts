/** What Excel encrypts a workbook with when it is only protected. It opens such files without asking. */
export const EXCEL_DEFAULT_PASSWORD = "VelvetSweatshop";
