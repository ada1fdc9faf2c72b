#include "explain/findings/families.h"

static db_family *family_like(db_pool *pool, db_families *families, db_family shape) {
  DB_FOR(family, *families)
    if (family->kind == shape.kind && family->length == shape.length &&
        family->taken == shape.taken && family->dropped == shape.dropped)
      return family;
  DB_PUSH(pool, *families, shape);
  return &DB_LAST(*families);
}

static bool passes_values_round(const db_move *move) {
  for (uint32_t i = 0; i < move->length; i++) {
    int surplus = 0;
    for (uint32_t k = 0; k < move->length; k++)
      surplus +=
          (move->steps[k].from == move->steps[i].from) - (move->steps[k].to == move->steps[i].from);
    if (surplus)
      return false;
  }
  return true;
}

static db_family shape_of_move(const db_literals *literals, const db_move *move) {
  uint32_t taken = 0, dropped = 0;
  for (uint32_t i = 0; i < move->length; i++) {
    db_step step = move->steps[i];
    if (step.from == step.to)
      return (db_family){.kind = DB_CONDITIONAL, .length = move->length};
    int64_t lowest = literals->value[literals->first[step.variable]];
    if (lowest == 0 || db_value_count(literals, step.variable) == 2) {
      taken += step.from == lowest;
      dropped += step.to == lowest;
    }
  }
  if (taken && dropped && taken + dropped == move->length)
    return (db_family){
        .kind = DB_EXCHANGE, .length = move->length, .taken = taken, .dropped = dropped};
  return (db_family){.kind = passes_values_round(move) ? DB_ROTATION : DB_COMBINATION,
                     .length = move->length};
}

/* For a constraint that is not in the ranking. */
static db_family shape_of(const db_examples *examples, uint32_t constraint) {
  const db_forms *forms = examples->forms;
  if (db_is_comparison(forms, constraint))
    return (db_family){.kind = DB_DISTANCE, .length = 2};
  db_clause clause = db_clause_of(forms, constraint);
  db_family shape = {.kind = DB_COMBINATION, .length = clause.length};
  db_move move;
  if (clause.length == 1)
    shape.kind = forms->atoms[clause.atoms[0]].satisfying == 1 ? DB_FIXED : DB_REMOVED;
  else if (clause.length == 2)
    shape.kind = clause.premises ? DB_EXCLUSION : DB_ALTERNATIVE;
  else if (db_example_move(examples, constraint, &move))
    shape = shape_of_move(forms->result->kept->literals, &move);
  return shape;
}

/* So that a chain reads on from link to link: a >= b /\ b >= c. */
static void put_in_reading_order(const db_forms *forms, uint32_t *links, uint32_t count) {
  if (!count || !db_reads_downwards(forms, links[0]))
    return;
  for (uint32_t low = 0, high = count - 1; low < high; low++, high--) {
    uint32_t link = links[low];
    links[low] = links[high];
    links[high] = link;
  }
}

static int by_importance(const void *left, const void *right) {
  const db_family *a = left, *b = right;
  if (a->length != b->length)
    return DB_COMPARE(a->length, b->length);
  return a->kind != b->kind ? DB_COMPARE(a->kind, b->kind) : DB_COMPARE(a->taken, b->taken);
}

db_families db_families_find(db_pool *pool, db_ranking *ranking, const db_examples *examples,
                             db_trials *trials) {
  const db_forms *forms = ranking->forms;
  db_families families = {0};
  db_family classes = db_find_classes(pool, ranking, trials);
  for (uint32_t i = 0; i + 1 < classes.starts.size; i++)
    put_in_reading_order(forms, classes.members.at + classes.starts.at[i],
                         db_item_at(&classes, i).count);
  if (classes.members.size)
    DB_PUSH(pool, families, classes);

  DB_FOR(edge, ranking->edges) {
    if (edge->interchangeable)
      continue;
    db_family shape = {.kind = edge->compares ? DB_ORDERING : DB_IMPLICATION, .length = 2};
    db_family *family = family_like(pool, &families, shape);
    if (!family->members.size) {
      family->chain = db_longest_chain(pool, ranking, edge->compares);
      put_in_reading_order(forms, family->chain.at, family->chain.size);
    }
    DB_PUSH(pool, family->members, edge->constraint);
  }
  bool *placed = db_copy(pool, ranking->ranked, forms->count, sizeof *placed);
  db_family differences = db_find_differences(pool, forms, placed);
  if (differences.members.size)
    DB_PUSH(pool, families, differences);
  for (uint32_t constraint = 0; constraint < forms->count; constraint++) {
    if (placed[constraint])
      continue;
    db_family *family = family_like(pool, &families, shape_of(examples, constraint));
    DB_PUSH(pool, family->members, constraint);
  }
  DB_SORT(families, by_importance);
  return families;
}

db_item db_item_at(const db_family *family, uint32_t index) {
  const uint32_t *starts = family->starts.at;
  if (!starts)
    return (db_item){family->members.at + index, 1, false};
  return (db_item){family->members.at + starts[index], starts[index + 1] - starts[index],
                   family->kind == DB_DIFFERENCE};
}
