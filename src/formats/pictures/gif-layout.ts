// GIF89a, by CompuServe's specification of 1990, with Netscape's extension for looping.

export const SIGNATURES = ['GIF87a', 'GIF89a'];
export const SCREEN = {
  signature: 6,
  width: 'u16',
  height: 'u16',
  flags: 'u8',
  background: 'u8',
  aspect: 'u8',
} as const;
export const IMAGE = { x: 'u16', y: 'u16', width: 'u16', height: 'u16', flags: 'u8' } as const;
/** The delay is in hundredths of a second. */
export const CONTROL = { flags: 'u8', delay: 'u16', clearIndex: 'u8' } as const;

export const BLOCK = { padding: 0, extension: 0x21, image: 0x2c, trailer: 0x3b } as const;
export const LABEL = { plainText: 0x01, control: 0xf9, application: 0xff } as const;
export const DISPOSAL = { keep: 1, clear: 2, restore: 3 } as const;
/** An application's name, and the number of the field that counts repeats. */
export const LOOPING = 'NETSCAPE2.0\x01';

export const DELAY_UNIT = 10;
/** Browsers show a frame with any shorter delay for a tenth of a second. */
export const LEAST_DELAY = 2;
