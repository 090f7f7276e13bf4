// What the scripts share. Names and payloads reach a script only as KEYS and ARGV.

/** For scripts that consumers need: when Redis is at maxmemory, consuming is what frees it. */
export const EVEN_WHEN_FULL = '#!lua flags=allow-oom\n';

export const HELPERS = `
local function record(list)
  local map = {}
  for i = 1, #list, 2 do map[list[i]] = list[i + 1] end
  return map
end
local function precedes(a, b)
  local a_ms, a_seq = a:match('(%d+)-(%d+)')
  local b_ms, b_seq = b:match('(%d+)-(%d+)')
  if a_ms ~= b_ms then return tonumber(a_ms) < tonumber(b_ms) end
  return tonumber(a_seq) < tonumber(b_seq)
end
local function describe(stream) return record(redis.call('XINFO', 'STREAM', stream)) end
local function before_all(info, id) return info.length == 0 or precedes(id, info['recorded-first-entry-id']) end
`;

export const FIND_GROUP = `
local function find_group(stream, name)
  for _, fields in ipairs(redis.call('XINFO', 'GROUPS', stream)) do
    local group = record(fields)
    if group.name == name then return group end
  end
end
`;

export const SIZE_OF = `
local function size_of(entry)
  local bytes = 0
  for _, field in ipairs(entry[2]) do bytes = bytes + #field end
  return bytes
end
`;
