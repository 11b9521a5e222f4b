-- Lua 5.2's bit operations, as OpenOS offers them to later versions.
-- Quirks: `bnot`, `bor` and `bxor` keep all 64 bits, and `arshift` is a division, which gives a float.

local bit32 = {}

local WORD = 0xFFFFFFFF

local function combining(start, combine)
  return function(...)
    local result = start
    for at = 1, select("#", ...) do result = combine(result, (select(at, ...))) end
    return result
  end
end

bit32.band = combining(WORD, function(a, b) return a & b end)
bit32.bor = combining(0, function(a, b) return a | b end)
bit32.bxor = combining(0, function(a, b) return a ~ b end)

function bit32.bnot(value) return ~value end
function bit32.btest(...) return bit32.band(...) ~= 0 end
function bit32.lshift(value, places) return value << places & WORD end
function bit32.rshift(value, places) return value >> places & WORD end
function bit32.arshift(value, places) return value // 2 ^ places end

function bit32.lrotate(value, places)
  if places == 0 then return value end
  local shifted = (value & WORD) << places % 32
  return (shifted | shifted >> 32) & WORD
end

function bit32.rrotate(value, places) return bit32.lrotate(value, -places) end

local function maskOf(field, width)
  if field < 0 then error("field cannot be negative", 3) end
  if width < 1 then error("width must be positive", 3) end
  if field + width > 32 then error("trying to access non-existent bits", 3) end
  return (1 << width) - 1 << field
end

function bit32.extract(value, field, width)
  return (value & maskOf(field, width or 1)) >> field
end

function bit32.replace(value, bits, field, width)
  local mask = maskOf(field, width or 1)
  return value & ~mask | bits << field & mask
end

return bit32
