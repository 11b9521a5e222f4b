// Addresses look like the mod's random UUIDs, but follow from a seed.

import { crc32 } from '../../codec/checksum.js';
import { hex } from '../../support/wording.js';
import { toBytes } from '../engine/values.js';

/** `role` tells the components of one computer apart, so adding one leaves the others' addresses as they were. */
export function addressOf(role: string, seed: number): string {
  let digits = '';
  while (digits.length < 32) digits += hex(crc32(toBytes(`${digits} ${role} ${seed}`)), 8).toLowerCase();
  return digits.replace(/(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}
