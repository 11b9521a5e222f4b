-- Key codes, and which keys are held. The event library keeps the two tables of those up to date.

local keys = require("fbsim/key-codes")
local keyboard = { keys = keys, pressedChars = {}, pressedCodes = {} }

local names = {}
for name, code in pairs(keys) do names[code] = name end
setmetatable(keys, { __index = names })

local function eitherIsDown(left, right)
  return function() return keyboard.pressedCodes[left] or keyboard.pressedCodes[right] end
end

keyboard.isAltDown = eitherIsDown(keys.lmenu, keys.rmenu)
keyboard.isControlDown = eitherIsDown(keys.lcontrol, keys.rcontrol)
keyboard.isShiftDown = eitherIsDown(keys.lshift, keys.rshift)

function keyboard.isControl(character)
  if type(character) ~= "number" then return false end
  return character < 0x20 or (character >= 0x7F and character < 0xA0)
end

function keyboard.isKeyDown(key)
  checkArg(1, key, "string", "number")
  if type(key) == "number" then return keyboard.pressedCodes[key] end
  return keyboard.pressedChars[utf8.codepoint(key)]
end

return keyboard
