#include "emit/minizinc/sentences.h"

#include "emit/minizinc/terms.h"

#include <string.h>

enum { MOST_LISTED = 4 };

const char *db_finding_kind_name(db_finding_kind kind) {
  static const char *const names[DB_FINDING_KINDS] = {[DB_SAME_VALUES] = "values",
                                                      [DB_CAPPED_VALUES] = "renaming",
                                                      [DB_SAME_VARIABLES] = "variables",
                                                      [DB_SAME_ROWS] = "rows",
                                                      [DB_PERMUTATIONS] = "group",
                                                      [DB_MIRROR] = "mirror",
                                                      [DB_ASSIGN] = "assign",
                                                      [DB_DISPLACE] = "displace",
                                                      [DB_RESET] = "reset",
                                                      [DB_SHIFT] = "shift",
                                                      [DB_SWAP] = "swap",
                                                      [DB_SWAP_NEIGHBOURS] = "neighbours",
                                                      [DB_SWAP_VALUES] = "swap-values",
                                                      [DB_REVERSE] = "reverse",
                                                      [DB_TRANSFER] = "transfer",
                                                      [DB_CLOSE_UP] = "list",
                                                      [DB_TIGHT] = "tight",
                                                      [DB_IN_STEP] = "in-step"};
  return names[kind];
}

typedef DB_VECTOR(const char *) words;

static void add_word(db_pool *pool, words *list, const char *word) {
  for (uint32_t i = 0; word && i < list->size; i++)
    if (!strcmp(list->at[i], word))
      return;
  if (word && list->size <= MOST_LISTED)
    DB_PUSH(pool, *list, word);
}

/* "a, b and c", or "a, b, c, ..." if there are more. */
static const char *listed(db_pool *pool, words list) {
  const char *text = list.size ? list.at[0] : "variables without names";
  for (uint32_t i = 1; i < list.size && i < MOST_LISTED; i++)
    text = db_format(pool, "%s%s%s", text, i + 1 == list.size ? " and " : ", ", list.at[i]);
  return list.size > MOST_LISTED ? db_format(pool, "%s, ...", text) : text;
}

typedef struct {
  words arrays, renamed, variables, values;
  uint32_t renamed_variable;
} subjects;

static subjects subjects_of(db_pool *pool, const db_result *result, const db_finding *finding) {
  subjects about = {.renamed_variable = DB_NONE};
  for (uint32_t c = finding->first; c < finding->first + finding->count; c++) {
    const db_mapping_constraint *constraint = &result->mapped.constraints.at[c];
    for (uint32_t m = 0; m < constraint->mapping_count && m <= MOST_LISTED; m++)
      for (uint32_t i = 0; i < constraint->mappings[m].assignment_count; i++) {
        const db_assignment *next = &constraint->mappings[m].assignments[i];
        uint32_t flat = result->graph->variables.at[next->variable].flat,
                 family = db_variable_family(result->names, flat);
        const char *name = db_variable_name(result->names, flat);
        const char *array = family == DB_NONE ? name : db_family_name(result->names, family);
        add_word(pool, &about.arrays, array);
        add_word(pool, &about.variables, name);
        if (!next->renaming || !name)
          continue;
        add_word(pool, &about.renamed, array);
        about.renamed_variable =
            about.renamed_variable == DB_NONE ? next->variable : about.renamed_variable;
        for (uint32_t k = 0; next->variable == about.renamed_variable && k < next->renaming->count;
             k++)
          add_word(pool, &about.values, db_value_text(pool, result, flat, next->renaming->from[k]));
      }
  }
  return about;
}

static const char *values_text(db_pool *pool, const db_result *result, const db_finding *finding,
                               subjects about) {
  bool all =
      about.renamed_variable != DB_NONE &&
      db_set_size(result->graph->variables.at[about.renamed_variable].domain) == finding->members;
  const char *of = listed(pool, about.renamed);
  return all || about.values.size > MOST_LISTED
             ? db_format(pool, "%s%u values of %s", all ? "the " : "", finding->members, of)
             : db_format(pool, "the values %s of %s", listed(pool, about.values), of);
}

static const char *rows_text(db_pool *pool, const db_result *result, const db_finding *finding,
                             subjects about) {
  const db_mapping_constraint *first = &result->mapped.constraints.at[finding->first];
  const char *row =
      first->form == DB_BY_LEX ? db_variables_text(pool, result, first->left, first->length) : "";
  const char *noun = strstr(row, ", ..]") ? "rows" : strstr(row, "[.., ") ? "columns" : NULL;
  if (noun)
    return db_format(pool, "%u %s of %s are interchangeable", finding->members, noun,
                     listed(pool, about.arrays));
  return db_format(pool, "%u groups of %u variables of %s are interchangeable", finding->members,
                   first->mappings->assignment_count / 2, listed(pool, about.arrays));
}

/* Whether a disjunct, or a part of one, says that the variable is at a fixed distance from another
 * of its array. */
static bool touches_its_like(const db_result *result, db_id truth, uint32_t variable) {
  db_algebra *algebra = result->normal->algebra;
  const db_variable *variables = result->graph->variables.at;
  db_indices below = db_terms_below(algebra, truth);
  bool touches = false;
  DB_FOR(id, below) {
    db_term test = db_get(algebra, *id);
    db_term sum = test.op == DB_MEMBER ? db_get(algebra, *test.args) : test;
    touches |= test.op == DB_MEMBER && db_set_size(test.set) == 1 && !db_set_has(test.set, 0) &&
               sum.op == DB_SUM && sum.arity == 2 && sum.numbers[0] == -sum.numbers[1] &&
               sum.args[1] < result->graph->variables.size &&
               (sum.args[0] == variable || sum.args[1] == variable) &&
               db_variable_family(result->names, variables[sum.args[0]].flat) ==
                   db_variable_family(result->names, variables[sum.args[1]].flat);
  }
  db_release(below.at);
  return touches;
}

/* For shifts and resets, whose constraints say how far a variable has gone. */
static const char *direction_text(db_pool *pool, const db_result *result, const db_finding *finding,
                                  const char *arrays) {
  const db_mapping_constraint *all = &result->mapped.constraints.at[finding->first];
  uint32_t single = 0, down = 0, tasks = 0;
  int64_t least = DB_INFINITY;
  for (uint32_t i = 0; i < finding->count; i++) {
    const db_assignment *step = all[i].mappings->assignments;
    int64_t lowest = db_set_hull(result->graph->variables.at[step->variable].domain).lo;
    single += all[i].mappings->assignment_count == 1;
    down += finding->kind == DB_SHIFT ? step->offset < 0 : step->offset == lowest;
    tasks += !tasks && touches_its_like(result, all[i].truth, step->variable);
    uint32_t flat = result->graph->variables.at[step->variable].flat;
    least = db_min(least, lowest - (!i && db_option_words_for(result->names, flat, 0).variable));
  }
  const char *way = down == finding->count ? "small" : down ? "small, or as great," : "great";
  if (finding->kind == DB_RESET)
    return db_format(pool, "a variable of %s is as %s as can be where its value does not matter",
                     arrays, way);
  if (!single)
    return db_format(pool, "%s as a whole is as %s as it can be", arrays, way);
  if (!tasks || down < finding->count)
    return db_format(pool, "each variable of %s is as %s as the constraints let it be", arrays,
                     way);
  const char *noun = "task";
  DB_FOR(global, result->normal->globals)
    if (global->kind == DB_RESOURCE_OF_BOXES || global->kind == DB_RESOURCE_OF_BOXES_BY_AXIS)
      noun = "box";
  return db_format(pool, "in %s, a %s starts %s, or as another ends", arrays, noun,
                   least ? "at its earliest" : "at 0");
}

const char *db_finding_text(db_pool *pool, const db_result *result, const db_finding *finding) {
  static const char *const exchanges[DB_FINDING_KINDS][2] = {
      [DB_ASSIGN] = {"a variable of ", " moves to a free value"},
      [DB_DISPLACE] = {"a variable of ", " takes a value, and those in its way give theirs up,"},
      [DB_SWAP] = {"two variables of ", " swap"},
      [DB_SWAP_NEIGHBOURS] = {"two neighbours in ", " change places"},
      [DB_SWAP_VALUES] = {"two values swap throughout ", ""},
      [DB_REVERSE] = {"a stretch of ", " is reversed"},
      [DB_TRANSFER] = {"a unit moves between variables of ", ""},
      [DB_CLOSE_UP] = {"an entry or a blank of ", " moves along its list"}};
  subjects about = subjects_of(pool, result, finding);
  const char *arrays = listed(pool, about.arrays);
  switch (finding->kind) {
  case DB_SAME_VALUES:
    return db_format(pool, "%s are interchangeable", values_text(pool, result, finding, about));
  case DB_CAPPED_VALUES:
    return db_format(pool, "%s can be renamed by first appearance at no cost",
                     values_text(pool, result, finding, about));
  case DB_SAME_VARIABLES:
    return about.variables.size > MOST_LISTED
               ? db_format(pool, "%u variables are interchangeable: %s", finding->members,
                           listed(pool, about.variables))
               : db_format(pool, "%s are interchangeable", listed(pool, about.variables));
  case DB_SAME_ROWS:
    return rows_text(pool, result, finding, about);
  case DB_PERMUTATIONS:
    if (finding->members == 2)
      return db_format(pool, "a reflection of %s changes nothing", arrays);
    return db_format(pool,
                     "%s can be rearranged, as by rotations and reflections, in at least %u ways "
                     "that change nothing",
                     arrays, finding->members);
  case DB_MIRROR:
    return db_format(pool, "mirroring every value of %s changes nothing", arrays);
  case DB_TIGHT:
    return db_format(pool, "amounts of %s add up to their limit exactly", arrays);
  case DB_IN_STEP:
    return db_format(pool, "interchangeable rows of %s never overtake each other", arrays);
  case DB_RESET:
  case DB_SHIFT:
    return direction_text(pool, result, finding, arrays);
  default:
    return db_format(pool, "%s%s%s wherever that %s", exchanges[finding->kind][0], arrays,
                     exchanges[finding->kind][1],
                     result->all_optima ? "pays" : "pays or wins a tie");
  }
}
