#include "explain/patterns/groups.h"

enum { MOST_IN_SMALL_GROUP = 3 };

static uint32_t flat_of(const db_setting *setting, uint32_t variable) {
  return setting->result->graph->variables.at[variable].flat;
}

/* What rises comes before what falls, and otherwise they go as they are declared. */
static bool comes_first(const db_setting *setting, const db_assignment *a, const db_assignment *b) {
  db_pair left = setting->entry_of[flat_of(setting, a->variable)];
  db_pair right = setting->entry_of[flat_of(setting, b->variable)];
  int rise = DB_COMPARE(DB_COMPARE(a->offset, 0), DB_COMPARE(b->offset, 0));
  return rise ? rise > 0 : db_compare_pairs(&left, &right) < 0;
}

db_keys db_keys_of(const db_setting *setting, db_finding_kind kind,
                   const db_mapping_constraint *constraint) {
  const db_mapping *mapping = constraint->mappings;
  if (!db_is_exchange(kind) || (kind == DB_SHIFT && mapping->assignment_count > 1))
    return (db_keys){.count = 0};
  const db_assignment *first = NULL, *last = NULL;
  for (const db_assignment *next = mapping->assignments;
       next < mapping->assignments + mapping->assignment_count; next++)
    if (!next->renaming) {
      first = !first || comes_first(setting, next, first) ? next : first;
      last = !last || comes_first(setting, last, next) ? next : last;
    }
  if (!first)
    return (db_keys){.count = 0};
  return (db_keys){{first->variable, last->variable}, first == last || kind == DB_DISPLACE ? 1 : 2};
}

db_reader db_reader_for(db_setting *setting, db_keys keys) {
  db_reader reader = {setting, {0}, {DB_NONE, DB_NONE}};
  for (uint32_t i = 0; i < keys.count; i++) {
    const db_phrase *entry = db_entry_phrase(setting, flat_of(setting, keys.at[i]));
    reader.variables[i] = keys.at[i];
    if (entry)
      DB_PUSH(setting->pool, reader.keys, entry);
  }
  return reader;
}

static const db_assignment *step_of(db_member_of_group member, uint32_t key) {
  return db_assignment_of(member.setting->result->mapped.constraints.at[member.constraint].mappings,
                          member.keys.at[key]);
}

/* Whether the value that the key takes is a choice, for which a generator must stand. */
static bool chooses_value(db_member_of_group member, db_finding_kind kind) {
  const db_declaration *array =
      member.setting
          ->declarations[member.setting->entry_of[flat_of(member.setting, *member.keys.at)].key];
  return (kind == DB_ASSIGN || kind == DB_DISPLACE) && (array->of.size > 2 || array->of.members);
}

/* 0 if it can be in no group. */
static uint64_t shape_of(db_member_of_group member, db_finding finding) {
  const db_setting *setting = member.setting;
  const db_mapping_constraint *own = &setting->result->mapped.constraints.at[member.constraint];
  uint64_t shape = db_mix(db_mix(1, finding.kind), own->mappings->premise_count);
  if (own->form != DB_BY_TERM || finding.kind >= DB_TIGHT) /* no one mapping gives those */
    return 0;
  if (!member.keys.count && finding.kind == DB_SHIFT)
    return db_mix(db_mix(shape, (uint64_t)own->mappings->assignments->offset),
                  setting->entry_of[flat_of(setting, own->mappings->assignments->variable)].key);
  if (!member.keys.count) /* of a tour or a table, such as that the first guest is 1 */
    return finding.kind == DB_PERMUTATIONS && finding.count <= MOST_IN_SMALL_GROUP &&
                   db_list_size(setting->algebra->cliques, own->mappings->assignments->variable)
               ? db_mix(shape, member.constraint - finding.first)
               : 0;
  for (uint32_t i = 0; i < member.keys.count; i++) {
    uint32_t array = setting->entry_of[flat_of(setting, member.keys.at[i])].key;
    if (array == DB_NONE)
      return 0;
    const db_assignment *step = step_of(member, i);
    int64_t base = step->source == DB_NONE ? db_bounds(setting->algebra, step->variable).lo : 0;
    shape = db_mix(db_mix(shape, array), step->source == DB_NONE);
    shape = chooses_value(member, finding.kind)
                ? shape
                : db_mix(shape, (uint64_t)DB_COMPARE(step->offset, base));
  }
  return shape;
}

static void add_members(db_groups *groups, db_setting *setting, bool is_first) {
  const db_findings *mapped = &setting->result->mapped;
  DB_FOR(finding, mapped->findings)
    for (uint32_t c = finding->first; c < finding->first + finding->count; c++) {
      db_member_of_group member = {setting, c,
                                   db_keys_of(setting, finding->kind, &mapped->constraints.at[c])};
      uint64_t shape = shape_of(member, *finding);
      uint32_t place = 0;
      while (place < groups->size && groups->at[place].shape != shape)
        place++;
      if (shape && is_first && place == groups->size)
        DB_PUSH(setting->pool, *groups, (db_group){shape, .kind = finding->kind});
      if (place < groups->size)
        DB_PUSH(setting->pool, groups->at[place].members, member);
    }
}

db_groups db_list_groups(db_setting *const *settings, uint32_t count) {
  db_groups groups = {0};
  for (uint32_t i = 0; i < count; i++)
    if (settings[i])
      add_members(&groups, settings[i], !i);
  return groups;
}

bool db_bind_group(db_group *group) {
  db_member_of_group first = *group->members.at;
  db_pool *pool = first.setting->pool;
  group->scope = (db_scope){first.setting, {0}};
  DB_FOR(member, group->members)
    DB_PUSH(pool, group->samples, (db_sample){.setting = member->setting});
  for (uint32_t key = 0; key < first.keys.count; key++) {
    for (uint32_t i = 0; i < group->members.size; i++) {
      db_member_of_group member = group->members.at[i];
      group->samples.at[i].phrase =
          db_entry_phrase(member.setting, flat_of(member.setting, member.keys.at[key]));
    }
    DB_PUSH(pool, group->keys, db_bind_entry(&group->scope, group->samples));
    if (!DB_LAST(group->keys))
      return false;
  }
  group->chooses_value = first.keys.count && chooses_value(first, group->kind);
  if (group->chooses_value) {
    for (uint32_t i = 0; i < group->members.size; i++)
      group->samples.at[i].binding.at[group->scope.generators.size] =
          step_of(group->members.at[i], 0)->offset;
    group->scope = db_widened_scope(
        group->scope, (db_set_name){(uint32_t)group->keys.at[0]->number, DB_OWN_VALUES});
  }
  for (uint32_t g = 0; g < group->scope.generators.size; g++) {
    bool varies = false; /* or nothing tells it from a number */
    DB_FOR(sample, group->samples)
      varies |= sample->binding.at[g] != group->samples.at->binding.at[g];
    if (!varies)
      return false;
  }
  return group->scope.generators.size || !first.keys.count;
}
