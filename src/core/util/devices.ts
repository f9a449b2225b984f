/** Windows takes such a name for a device, in any folder and with any extension. Node makes a file of it regardless. */
export function isWindowsDeviceName(name: string): boolean {
  return /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *([.:]|$)/i.test(name);
}
