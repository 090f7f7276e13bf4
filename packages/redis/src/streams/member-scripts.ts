import { DEFAULT_LEASE_MS } from '@busway/core/driver';
import { EVEN_WHEN_FULL, HELPERS, SIZE_OF } from './lua.js';

// The scripts with which a group's members hold, hand back and take over entries and ordered sources.

/** Holds what members have handed back, until another claims it. */
const RELEASED = "'_released'";

const LEASE_MS = `
local function lease_ms(consumer)
  return math.min(tonumber(consumer:match('|lease=(%d+)') or ${DEFAULT_LEASE_MS}), ${DEFAULT_LEASE_MS})
end
`;

/**
 * XCLAIM silently forgets a pending entry that has been trimmed or deleted. So a script that cannot report the
 * loss asks `exists` first, and leaves such an entry pending for a member that can.
 */
const PENDING = `
local described = {}
local function exists(stream, id)
  described[stream] = described[stream] or describe(stream)
  local info = described[stream]
  if before_all(info, id) then return false end
  return precedes(info['max-deleted-entry-id'], id) or #redis.call('XREVRANGE', stream, id, id) > 0
end
local function each_held(stream, group, member, visit)
  local cursor = '-'
  repeat
    local page = redis.call('XPENDING', stream, group, cursor, '+', 1000, member)
    for _, entry in ipairs(page) do
      visit(entry[1], entry[3])
      cursor = '(' .. entry[1]
    end
  until #page < 1000
end
local function holders(stream, group) return redis.call('XPENDING', stream, group)[4] or {} end
`;

/**
 * An entry is abandoned once it has been idle for its holder's lease, which the holder's name states. The lease of
 * the member that asks plays no part. An ordered member also takes at once what any other ordered member holds,
 * because only one of them has the source's lock. A removed entry cannot be renewed, so it stays with its holder
 * for as long as that consumer is active.
 */
const ABANDONED = `
local function is_active(stream, group, name)
  for _, fields in ipairs(redis.call('XINFO', 'CONSUMERS', stream, group)) do
    local consumer = record(fields)
    if consumer.name == name then return consumer.idle < lease_ms(name) end
  end
end
local function abandoned(stream, group, member, limit)
  local ids = {}
  for _, holder in ipairs(holders(stream, group)) do
    local name = holder[1]
    if name ~= member and #ids < limit then
      local gone = name == ${RELEASED} or (member:find('|ordered$') and name:find('|ordered$'))
      for _, entry in ipairs(redis.call('XPENDING', stream, group, 'IDLE', gone and 0 or lease_ms(name), '-', '+', limit - #ids, name)) do
        if gone or exists(stream, entry[1]) or not is_active(stream, group, name) then ids[#ids + 1] = entry[1] end
      end
    end
  end
  return ids
end
`;

/**
 * KEYS: streams. ARGV: group, member. Renews the entries that are still the member's, removes consumers that are
 * gone and hold nothing, and returns the streams with entries to claim.
 *
 * Idle times go by the server's wall clock. After that has stepped back, an entry's stays 0 until the clock has
 * caught up. Claiming such an entry for its own holder starts its idle time anew.
 */
export const RENEW = `${EVEN_WHEN_FULL}${HELPERS}${LEASE_MS}${PENDING}${ABANDONED}
local group, member = ARGV[1], ARGV[2]
local claimable = {}
for _, stream in ipairs(KEYS) do
  local function renew(holder, id)
    return exists(stream, id) and redis.call('XCLAIM', stream, group, holder, 0, id, 'JUSTID')
  end
  local holds_removed = false
  each_held(stream, group, member, function(id) holds_removed = not renew(member, id) or holds_removed end)
  -- This reads nothing, and shows that the consumer is active.
  if holds_removed then redis.call('XREADGROUP', 'GROUP', group, member, 'STREAMS', stream, described[stream]['last-generated-id']) end
  for _, holder in ipairs(holders(stream, group)) do
    local name = holder[1]
    if name ~= member and redis.call('XPENDING', stream, group, '-', '+', 1, name)[1][3] <= 0 then
      each_held(stream, group, name, function(id, idle) return idle <= 0 and renew(name, id) end)
    end
  end
  if #abandoned(stream, group, member, 1) > 0 then claimable[#claimable + 1] = stream end
  for _, fields in ipairs(redis.call('XINFO', 'CONSUMERS', stream, group)) do
    local consumer = record(fields)
    if consumer.pending == 0 and consumer.idle > lease_ms(consumer.name) and consumer.name ~= member then
      redis.call('XGROUP', 'DELCONSUMER', stream, group, consumer.name)
    end
  end
end
return claimable`;

/**
 * KEYS: stream, and the lease if it is ordered. ARGV: group, member, the most entries, the bytes after which to stop.
 * The oldest abandoned entries, how many had been removed, and 1 if there may be more. Nil if the lease is lost.
 */
export const CLAIM = `${EVEN_WHEN_FULL}${HELPERS}${LEASE_MS}${PENDING}${ABANDONED}${SIZE_OF}
if KEYS[2] and redis.call('GET', KEYS[2]) ~= ARGV[2] then return false end
local limit, bytes_left = tonumber(ARGV[3]), tonumber(ARGV[4])
local ids = abandoned(KEYS[1], ARGV[1], ARGV[2], limit)
table.sort(ids, precedes)
local entries, removed = {}, 0
for _, id in ipairs(ids) do
  if bytes_left <= 0 and #entries > 0 then return { entries, removed, 1 } end
  local entry = redis.call('XCLAIM', KEYS[1], ARGV[1], ARGV[2], 0, id)[1]
  if entry then
    entries[#entries + 1] = entry
    bytes_left = bytes_left - size_of(entry)
  else removed = removed + 1 end
end
return { entries, removed, #ids == limit and 1 or 0 }`;

/**
 * KEYS: stream. ARGV: group, member, ids. Hands back those that are still the member's, and returns how many of
 * them had been removed.
 */
export const RELEASE = `${EVEN_WHEN_FULL}
local removed = 0
for i = 3, #ARGV do
  if redis.call('XPENDING', KEYS[1], ARGV[1], ARGV[i], ARGV[i], 1, ARGV[2])[1] then
    removed = removed + 1 - #redis.call('XCLAIM', KEYS[1], ARGV[1], ${RELEASED}, 0, ARGV[i], 'JUSTID')
  end
end
return removed`;

/**
 * KEYS: streams. ARGV: group, member. Hands back what it holds, and returns how many entries that was. It removes
 * the consumer too, unless that holds entries which no longer exist.
 */
export const LEAVE = `${EVEN_WHEN_FULL}${HELPERS}${PENDING}
local group, member, count = ARGV[1], ARGV[2], 0
for _, stream in ipairs(KEYS) do
  if not redis.pcall('XPENDING', stream, group).err then
    local holds_removed = false
    each_held(stream, group, member, function(id)
      if exists(stream, id) then redis.call('XCLAIM', stream, group, ${RELEASED}, 0, id, 'JUSTID')
      else holds_removed = true end
      count = count + 1
    end)
    if not holds_removed then redis.call('XGROUP', 'DELCONSUMER', stream, group, member) end
  end
end
return count`;

/**
 * KEYS: lease. ARGV: member, lifetime, the member it replaces. 0: another has it. 1: taken. 2: renewed.
 * A lock has more time left than its holder's lease only if the server's clock has stepped back.
 */
export const HOLD_LEASE = `${EVEN_WHEN_FULL}${LEASE_MS}
local holder = redis.call('GET', KEYS[1])
if holder and holder ~= ARGV[1] and holder ~= ARGV[3] then
  local left = redis.pcall('PTTL', KEYS[1])
  if type(left) == 'number' and left > lease_ms(holder) then redis.call('SET', KEYS[1], holder, 'PX', lease_ms(holder)) end
  return 0
end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return holder == ARGV[1] and 2 or 1`;

/** KEYS: lease. ARGV: member. */
export const DROP_LEASE = `${EVEN_WHEN_FULL}
return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('DEL', KEYS[1]) or 0`;

/** KEYS: lease. 1 if this user may hold and drop it. */
export const MAY_LEASE = `${EVEN_WHEN_FULL}
local may = redis.acl_check_cmd
return may('GET', KEYS[1]) and may('SET', KEYS[1], '') and may('DEL', KEYS[1]) and 1 or 0`;
