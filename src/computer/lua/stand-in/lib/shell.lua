-- Arguments and the working directory. There is no shell to run commands.

local filesystem = require("filesystem")

local shell = {}

function shell.getWorkingDirectory() return os.getenv("PWD") or "/" end
function shell.getPath() return os.getenv("PATH") end
function shell.setPath(path) os.setenv("PATH", path) end

function shell.setWorkingDirectory(path)
  checkArg(1, path, "string")
  if not filesystem.isDirectory(path) then return nil, "not a directory" end
  os.setenv("PWD", filesystem.realPath(path))
  return true
end

-- With an extension it looks for a file that exists: with or without that ending, and along PATH for a bare name.
function shell.resolve(path, extension)
  checkArg(1, path, "string")
  local absolute = filesystem.concat(path:sub(1, 1) == "/" and "/" or shell.getWorkingDirectory(), path)
  if not extension then return absolute end
  checkArg(2, extension, "string")
  local folders = path:find("/") and filesystem.path(absolute) or shell.getPath()
  for folder in folders:gmatch("[^:]+") do
    local candidate = shell.resolve(folder .. "/" .. (filesystem.name(path) or ""))
    if not filesystem.exists(candidate) then candidate = candidate .. "." .. extension end
    if filesystem.exists(candidate) and not filesystem.isDirectory(candidate) then return candidate end
  end
  return nil, "file not found"
end

-- Gives the plain arguments, and a table of -a, --name and --name=value. After `--`, all are plain.
function shell.parse(...)
  local plain, options = {}, {}
  local takesOptions = true
  for at = 1, select("#", ...) do
    local word = select(at, ...)
    if not (takesOptions and type(word) == "string" and word:match("^%-.")) then
      plain[#plain + 1] = word
    elseif word == "--" then
      takesOptions = false
    elseif word:match("^%-%-") then
      local name, equals, value = word:match("^%-%-([^=]*)(=?)(.*)")
      options[name] = equals == "" or value
    else
      for letter in word:sub(2):gmatch(utf8.charpattern) do options[letter] = true end
    end
  end
  return plain, options
end

require("fbsim/missing").mark(shell, "shell", "aliases execute getAlias getShell prime setAlias")

return shell
