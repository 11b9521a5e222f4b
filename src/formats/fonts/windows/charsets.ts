// Windows' character sets, which its bitmap fonts and BMFonts both name: by number, or by a word.

const CHARSETS: readonly [names: string, encoding: string][] = [
  ['0 ANSI 1 DEFAULT', 'windows-1252'],
  ['77 MAC', 'macroman'],
  ['128 SHIFTJIS', 'shift-jis'],
  ['129 HANGUL HANGEUL', 'euc-kr'],
  ['134 GB2312', 'gbk'],
  ['136 CHINESEBIG5', 'big5'],
  ['161 GREEK', 'windows-1253'],
  ['162 TURKISH', 'windows-1254'],
  ['163 VIETNAMESE', 'windows-1258'],
  ['177 HEBREW', 'windows-1255'],
  ['178 ARABIC', 'windows-1256'],
  ['186 BALTIC', 'windows-1257'],
  ['204 RUSSIAN', 'windows-1251'],
  ['222 THAI', 'windows-874'],
  ['238 EASTEUROPE', 'windows-1250'],
];

export const ANSI = 'windows-1252';
/** The character set OEM is whichever DOS code page the machine had. This is the commonest. */
export const USUAL_OEM = 'cp437';

export function encodingOfCharset(name: string | number): string | undefined {
  return CHARSETS.find(([names]) => names.split(' ').includes(String(name)))?.[1];
}
