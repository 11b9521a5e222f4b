-- The BIOS: binds the GPU to the screen, and runs /init.lua of the disk whose address the EEPROM holds.

local invoke = component.invoke
local eeprom = component.list("eeprom")()

function computer.getBootAddress() return invoke(eeprom, "getData") end
function computer.setBootAddress(address) return invoke(eeprom, "setData", address) end

invoke(component.list("gpu")(), "bind", (component.list("screen")()))

local disk = component.proxy(computer.getBootAddress())
local handle = assert(disk.open("/init.lua"))
local init, problem = load(function() return disk.read(handle, math.huge) end, "=/init.lua")
disk.close(handle)
if not init then error(problem, 0) end
return init()
