-- The sides of a block. Each has several names, and its number gives the first.

local NAMES = {
  [0] = { "bottom", "down", "negy" },
  { "top", "up", "posy" },
  { "back", "north", "negz" },
  { "front", "south", "posz", "forward" },
  { "right", "west", "negx" },
  { "left", "east", "posx" },
  { "unknown" },
}

local sides = {}
for number, names in pairs(NAMES) do
  sides[number] = names[1]
  for _, name in ipairs(names) do sides[name] = number end
end

return sides
