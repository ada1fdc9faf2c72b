#include "random/campaign.h"

#include "base/hash.h"
#include "core/model/predicates/predicates.h"
#include "random/generate.h"
#include "random/print.h"
#include "random/types/types.h"

#include <stdio.h>

static settings draw_settings(dice *dice, family family) {
  bool tiny = family == SMALL || family == NESTED_COSTS;
  settings how = {.length = (uint32_t)between(dice, 2, tiny && chance(dice, 40) ? 4 : 3),
                  .all_optima = chance(dice, 20),
                  .reduce = chance(dice, 80),
                  .random_moves = 6,
                  .seed = dice->state};
  how.repeat = family != SMALL || chance(dice, 4);
  how.node_limit = family == SMALL ? 6000 : family == MANY_BOOLEANS ? 0 : tiny ? 20000 : 100000;
  how.search_limit = family == SMALL ? 2e4 : how.length == 4 ? 2e5 : 5e6;
  how.move_limit = !tiny ? 250000 : family == NESTED_COSTS ? 5000 : chance(dice, 2) ? 10000 : 400;
  return how;
}

test_case case_of_seed(db_pool *pool, uint64_t seed, family family) {
  static const enum family wide[] = {NESTED_COSTS, WIDE_DOMAINS, NESTED_COSTS, MANY_BOOLEANS};
  dice dice = {db_mix(seed, 1)};
  if (family == MIXED)
    family = seed % 4 == 3 ? TYPES : seed % 1000 ? SMALL : wide[seed / 1000 % DB_COUNT(wide)];
  if (family == TYPES) {
    test_case typed = {generate_typed_model(pool, &dice), .how = {0}};
    typed.how = draw_settings(&dice, SMALL);
    typed.how.node_limit = 30000;
    return typed;
  }
  draft *model = DB_NEW(pool, draft, 1);
  model->pool = pool;
  model->dice = &dice;
  model->alive = (1U << SAMPLES) - 1;
  if (family == SMALL)
    generate_small(model);
  else if (family == WIDE_DOMAINS)
    generate_wide_domains(model);
  else if (family == NESTED_COSTS)
    generate_nested_costs(model);
  else
    generate_many_booleans(model);
  return (test_case){print_model(pool, &model->model), draw_settings(&dice, family)};
}

const char *try_all_settings(db_pool *pool, const char *flatzinc, tally *counts) {
  for (uint32_t variant = 0; variant < 8; variant++) {
    settings how = {.length = 1 + variant / 2,
                    .all_optima = variant % 2,
                    .reduce = true,
                    .node_limit = 1000000,
                    .search_limit = 1e8,
                    .move_limit = 250000,
                    .random_moves = 100,
                    .repeat = true,
                    .seed = variant};
    const char *failure = run_trial(pool, flatzinc, &how, counts);
    if (failure)
      return shrink(pool, flatzinc, &how, failure);
  }
  return NULL;
}

tally new_tally(db_pool *pool) {
  size_t entries = 0;
  while (db_predicate_at(entries))
    entries++;
  return (tally){.read = DB_NEW(pool, uint64_t, entries)};
}

static double percent(uint64_t part, uint64_t whole) {
  return whole ? 100.0 * (double)part / (double)whole : 0;
}

void print_tally(const tally *counts) {
  static const char *const operators[DB_OPERATOR_COUNT] = {
      [DB_SUM] = "sum",           [DB_MIN] = "min",
      [DB_MAX] = "max",           [DB_MEMBER] = "member",
      [DB_LOOKUP] = "lookup",     [DB_PRODUCT] = "product",
      [DB_QUOTIENT] = "quotient", [DB_REMAINDER] = "remainder",
      [DB_POWER] = "power",       [DB_ELEMENT] = "element",
      [DB_POSITION] = "position", [DB_TABLE] = "table",
      [DB_CIRCUIT] = "circuit",   [DB_SUBCIRCUIT] = "subcircuit"};
  printf("%llu models, %llu nogoods\n", (unsigned long long)counts->models,
         (unsigned long long)counts->nogoods);
  printf("%5.1f%% had nogoods\n", percent(counts->with_nogoods, counts->models));
  printf("%5.1f%% had all solutions listed: %.1f%% of these had some, %.1f%% lost some\n",
         percent(counts->listed, counts->models), percent(counts->feasible, counts->listed),
         percent(counts->pruned, counts->listed));
  printf("%5.1f%% met the plain enumerator at full length\n",
         percent(counts->agreed, counts->models));
  printf("%5.1f%% were repeated with other options\n", percent(counts->repeated, counts->models));
  printf("%llu with sets, floats or options had symmetries, and %llu exchanges\n",
         (unsigned long long)counts->with_symmetries, (unsigned long long)counts->with_exchanges);
  printf("%5.1f%% had nogoods that were counted but not stored\n",
         percent(counts->thinned, counts->models));
  printf("models with a witness below each operator:");
  for (int op = DB_SUM; op < DB_OPERATOR_COUNT; op++)
    printf(" %s %llu", operators[op] ? operators[op] : "other",
           (unsigned long long)counts->moved[op]);
  size_t rarest = 0, entries = 0;
  for (; db_predicate_at(entries); entries++)
    rarest = counts->read[entries] < counts->read[rarest] ? entries : rarest;
  printf("\nrarest of %zu predicate entries in models with nogoods: %s (%llu)\n", entries,
         db_predicate_at(rarest)->names, (unsigned long long)counts->read[rarest]);
}
