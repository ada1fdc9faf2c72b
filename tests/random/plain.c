#include "random/plain.h"

#include "find/search/generator.h"
#include "random/oracle.h"

#include <string.h>

/* Forbidden assignments, each as its length and then its literals. */
typedef struct {
  db_indices words;
  db_hash places;
} assignments;

typedef struct {
  db_pool *pool;
  const db_result *result;
  const db_literals *literals;
  db_judge *judge;
  assignments searched, own;
  uint32_t length, chosen[DB_MAX_LENGTH];
  db_step steps[DB_MAX_LENGTH];
} enumerator;

static bool has(const assignments *set, const uint32_t *literals, uint32_t length) {
  db_probe probe = db_hash_probe(db_mix_bytes(0, literals, length * sizeof *literals));
  for (uint32_t at; set->words.at && (at = db_hash_next(&set->places, &probe)) != DB_NONE;)
    if (set->words.at[at] == length &&
        memcmp(set->words.at + at + 1, literals, length * sizeof *literals) == 0)
      return true;
  return false;
}

static void add(db_pool *pool, assignments *set, const uint32_t *literals, uint32_t length) {
  db_hash_add(pool, &set->places, db_mix_bytes(0, literals, length * sizeof *literals),
              set->words.size);
  DB_PUSH(pool, set->words, length);
  for (uint32_t i = 0; i < length; i++)
    DB_PUSH(pool, set->words, literals[i]);
}

static bool has_part(const assignments *set, const uint32_t *literals, uint32_t length) {
  for (uint32_t mask = 1; mask + 1 < 1U << length; mask++) {
    uint32_t part[DB_MAX_LENGTH], size = 0;
    for (uint32_t i = 0; i < length; i++)
      if (mask >> i & 1)
        part[size++] = literals[i];
    if (has(set, part, size))
      return true;
  }
  return false;
}

typedef enum { INVALID, VALID, IMPOSSIBLE } ruling;

static ruling rule_on(const enumerator *plain) {
  const db_result *result = plain->result;
  db_verdict verdict = db_judge_move(plain->judge, plain->steps, plain->length);
  if (verdict.impossible)
    return IMPOSSIBLE;
  bool valid = !verdict.failed_count &&
               (verdict.objective.hi < 0 ||
                (!result->all_optima && db_wins_tie(result->order, result->graph, plain->judge,
                                                    plain->steps, plain->length)));
  return valid ? VALID : INVALID;
}

static _Noreturn void disagree(const enumerator *plain, const char *how) {
  db_fail(plain->pool, DOMBREAK_REFUTED, "%s %s", how,
          show_move(plain->pool, plain->result, plain->steps, plain->length));
}

static ruling find_witness(enumerator *plain) {
  const db_literals *table = plain->literals;
  uint32_t witness[DB_MAX_LENGTH], i;
  for (i = 0; i < plain->length; i++)
    witness[i] = table->first[table->variable[plain->chosen[i]]];
  do {
    for (i = 0; i < plain->length; i++)
      plain->steps[i] = (db_step){table->variable[witness[i]], table->value[plain->chosen[i]],
                                  table->value[witness[i]]};
    ruling found = memcmp(witness, plain->chosen, i * sizeof *witness) ? rule_on(plain) : INVALID;
    if (found != INVALID)
      return found;
    for (i = 0; i < plain->length && ++witness[i] == table->first[plain->steps[i].variable + 1];
         i++)
      witness[i] = table->first[plain->steps[i].variable];
  } while (i < plain->length);
  return INVALID;
}

/* An impossible assignment counts as a nogood where the search took it for one. */
static void try_assignment(enumerator *plain) {
  if (has_part(&plain->own, plain->chosen, plain->length))
    return;
  ruling found = find_witness(plain);
  bool searched = has(&plain->searched, plain->chosen, plain->length);
  if (found == VALID && !searched)
    disagree(plain, "missed: the search lacks");
  if (searched)
    add(plain->pool, &plain->own, plain->chosen, plain->length);
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each literal of a nogood */
static void choose(enumerator *plain, uint32_t depth, uint32_t least) {
  const db_literals *table = plain->literals;
  if (depth == plain->length) {
    try_assignment(plain);
    return;
  }
  for (uint32_t literal = least; literal < table->count; literal++) {
    plain->chosen[depth] = literal;
    choose(plain, depth + 1, table->first[table->variable[literal] + 1]);
  }
}

static void read_searched(enumerator *plain) {
  const db_nogoods *found = plain->result->found;
  for (plain->length = 1; plain->length <= found->longest; plain->length++)
    for (uint32_t n = 0; n < found->levels[plain->length].count; n++) {
      const uint32_t *literals = db_nogood_at(&found->levels[plain->length], n);
      db_nogood_steps(found, plain->length, n, plain->steps);
      if (rule_on(plain) == INVALID)
        disagree(plain, "rejected: the judge does not accept");
      if (has(&plain->searched, literals, plain->length) ||
          has_part(&plain->searched, literals, plain->length))
        disagree(plain, "redundant: the search has a part or a copy of");
      add(plain->pool, &plain->searched, literals, plain->length);
    }
}

void check_agreement(db_pool *pool, const db_result *result, uint32_t length) {
  enumerator plain = {.pool = pool,
                      .result = result,
                      .literals = result->found->literals,
                      .judge = db_judge_new(pool, result->graph)};
  read_searched(&plain);
  for (plain.length = 1; plain.length <= length; plain.length++)
    choose(&plain, 0, 0);
}

static bool never(void *user, uint32_t length, double fraction, uint64_t found) {
  (void)user, (void)length, (void)fraction, (void)found;
  return false;
}

void check_shortcuts(db_pool *pool, const db_result *result) {
  enumerator plain = {.pool = pool, .result = result, .judge = db_judge_new(pool, result->graph)};
  read_searched(&plain);
  db_request request = {result->found->longest, .threads = 1, .all_optima = result->all_optima,
                        .interrupt = never, .off = DB_ADDENDS | DB_BALANCE};
  db_nogoods slow =
      db_generate(db_generator_new(pool, result->graph, result->order, result->names), &request)
          .nogoods;
  for (plain.length = 1; plain.length <= slow.longest; plain.length++)
    for (uint32_t n = 0; n < slow.levels[plain.length].count; n++) {
      const uint32_t *literals = db_nogood_at(&slow.levels[plain.length], n);
      db_nogood_steps(&slow, plain.length, n, plain.steps);
      if (!has(&plain.searched, literals, plain.length) &&
          !has_part(&plain.searched, literals, plain.length) && rule_on(&plain) == VALID)
        disagree(&plain, "shortcut: the search loses");
    }
}

double count_moves(const db_literals *literals, uint32_t variable_count, uint32_t length) {
  double by_length[DB_MAX_LENGTH + 1] = {1}, total = 0;
  for (uint32_t v = 0; v < variable_count; v++)
    for (uint32_t l = length; l > 0; l--)
      by_length[l] += by_length[l - 1] * db_value_count(literals, v) * db_value_count(literals, v);
  for (uint32_t l = 1; l <= length; l++)
    total += by_length[l];
  return total;
}
