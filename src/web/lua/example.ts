/** What the editor starts with. */
export const EXAMPLE = `local event = require("event")
local unicode = require("unicode")
local gpu = require("component").gpu

local colors = { 0xFF3333, 0xFFCC33, 0x33CC33, 0x6699FF }
local x, y, turn = 1, 3, 0

print("Click or drag to paint, and type to write.")
gpu.setForeground(0x000000)
gpu.setBackground(colors[1])
while true do
  local name, _, a, b = event.pull()
  if name == "touch" or name == "drag" then
    x, y = a, b
    if name == "touch" then turn = turn + 1 end
    gpu.setBackground(colors[turn % #colors + 1])
    gpu.set(x, y, " ")
  elseif name == "key_down" and a >= 32 then
    gpu.set(x, y, unicode.char(a))
    x = x + 1
  end
end
`;
