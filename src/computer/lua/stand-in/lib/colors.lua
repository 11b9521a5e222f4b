-- Minecraft's sixteen dyes, by name and by number. They are also the indices of a tier 2 palette.

local NAMES = "white orange magenta lightblue yellow lime pink gray silver cyan purple blue brown green red black"

local colors = {}

local number = 0
for name in NAMES:gmatch("%S+") do
  colors[name] = number
  colors[number] = name
  number = number + 1
end

return colors
