-- What OpenOS has and the stand-in lacks. Each gives an error that says so, and not one about a nil value.

local missing = {}

local MODULES = " buffer core/cursor devfs internet note pipe process rc sh thread transforms tty uuid vt100 "

local function refuse(what)
  error(what .. " is not in fbsim's stand-in for OpenOS; "
    .. "to run the real one, give the mod's jar to --os (in runLua, os)", 0)
end

function missing.refuseModule(name)
  if MODULES:find(" " .. name .. " ", 1, true) then refuse(("the module '%s'"):format(name)) end
end

-- Makes each of the space-separated `names` in a library raise when it is called or indexed.
function missing.mark(library, libraryName, names)
  for name in names:gmatch("%S+") do
    local function refuseIt() refuse(libraryName .. "." .. name) end
    library[name] = setmetatable({}, { __call = refuseIt, __index = refuseIt })
  end
end

missing.mark(package, "package", "delay")

return missing
