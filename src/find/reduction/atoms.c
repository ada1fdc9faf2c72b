/* Says "none of these values" in the simplest way that is the same for the values still in play. */
#include "find/reduction/merger.h"

#include <string.h>

static const uint32_t *members_of(const db_merger *merger, uint32_t index, uint32_t *count) {
  *count = merger->first_member.at[index + 1] - merger->first_member.at[index];
  return merger->members.at + merger->first_member.at[index];
}

uint32_t db_group_of(db_merger *merger, const uint32_t *literals, uint32_t count) {
  if (count == 1)
    return literals[0];
  uint64_t hash = db_mix_bytes(0, literals, count * sizeof *literals);
  db_probe probe = db_hash_probe(hash);
  for (uint32_t index, size; (index = db_hash_next(&merger->known_groups, &probe)) != DB_NONE;) {
    const uint32_t *members = members_of(merger, index, &size);
    if (size == count && !memcmp(members, literals, count * sizeof *literals))
      return merger->literals->count + index;
  }
  uint32_t index = merger->first_member.size - 1;
  for (uint32_t i = 0; i < count; i++)
    DB_PUSH(merger->scratch, merger->members, literals[i]);
  DB_PUSH(merger->scratch, merger->first_member, merger->members.size);
  db_hash_add(merger->scratch, &merger->known_groups, hash, index);
  return merger->literals->count + index;
}

static uint32_t intern(db_merger *merger, db_atom atom) {
  size_t size = atom.values.count * sizeof(db_range);
  uint64_t hash = db_mix(db_mix(db_mix(0, atom.variable), atom.relation), (uint64_t)atom.value);
  hash = db_mix_bytes(hash, atom.values.ranges, size);
  db_probe probe = db_hash_probe(hash);
  for (uint32_t index; (index = db_hash_next(&merger->known_atoms, &probe)) != DB_NONE;) {
    const db_atom *other = &merger->result->atoms.at[index];
    if (other->variable == atom.variable && other->relation == atom.relation &&
        other->value == atom.value && db_set_equal(other->values, atom.values))
      return index;
  }
  db_hash_add(merger->scratch, &merger->known_atoms, hash, merger->result->atoms.size);
  DB_PUSH(merger->pool, merger->result->atoms, atom);
  return merger->result->atoms.size - 1;
}

static db_atom atom_against_one(const db_merger *merger, uint32_t flat, int64_t value) {
  const fz_variable *declared = &merger->model->variables.at[flat];
  db_range ends = db_set_hull(declared->domain);
  if (declared->bounded && db_set_size(declared->domain) == 2)
    return (db_atom){flat, DB_EQUAL, .value = value == ends.lo ? ends.hi : ends.lo};
  return (db_atom){flat, DB_NOT_EQUAL, .value = value};
}

uint32_t db_atom_against(db_merger *merger, uint32_t group) {
  const db_literals *literals = merger->literals;
  uint32_t count = 1;
  const uint32_t *members =
      group < literals->count ? &group : members_of(merger, group - literals->count, &count);
  uint32_t variable = literals->variable[members[0]];
  uint32_t flat = merger->graph->variables.at[variable].flat;
  if (count == 1)
    return intern(merger, atom_against_one(merger, flat, literals->value[group]));

  int64_t *left = DB_NEW(merger->scratch, int64_t, db_value_count(literals, variable));
  uint32_t left_count = 0;
  for (uint32_t literal = literals->first[variable], i = 0; literal < literals->first[variable + 1];
       literal++) {
    if (i < count && members[i] == literal)
      i++;
    else if (!merger->removed[literal])
      left[left_count++] = literals->value[literal];
  }
  db_atom atom = {flat, DB_EQUAL, .value = left[0]};
  if (left_count > 1) {
    if (left[0] > literals->value[members[count - 1]])
      atom.relation = DB_AT_LEAST;
    else if (left[left_count - 1] < literals->value[members[0]])
      atom = (db_atom){flat, DB_AT_MOST, .value = left[left_count - 1]};
    else
      atom = (db_atom){flat, DB_IN, .values = db_set_of_values(merger->pool, left, left_count)};
  }
  db_release(left);
  return left_count ? intern(merger, atom) : DB_NONE;
}
