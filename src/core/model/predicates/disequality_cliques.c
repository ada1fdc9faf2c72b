/* Solver libraries decompose alldifferent into disequalities, which no exchange of values leaves
 * alone. A clique of them, such as x != y, x != z and y != z, says the same as alldifferent([x, y,
 * z]), whose counts an exchange does keep. A variable joins a clique only if it differs from all
 * members, so nothing is added. A disequality that no posted clique covers is posted as it is, so
 * nothing is lost. */
#include "core/model/predicates/predicates.h"

#include <assert.h>
#include <stdlib.h>

enum { MIN_CLIQUE = 3 };
#define MAX_WORK ((uint64_t)50 * 1000 * 1000)

typedef struct {
  db_translator *translator;
  db_lists neighbours; /* by variable, ascending */
  bool *covered;       /* parallel to the items of `neighbours` */
  db_indices candidates;
  DB_VECTOR(fz_expr) clique;
  uint64_t work;
} cover;

static const uint32_t *find_edge(cover *state, uint32_t from, uint32_t to) {
  state->work++;
  return bsearch(&to, state->neighbours.items + state->neighbours.first[from],
                 db_list_size(state->neighbours, from), sizeof to, db_compare_indices);
}

static bool *cover_flag(cover *state, uint32_t from, uint32_t to) {
  const uint32_t *edge = find_edge(state, from, to);
  assert(edge); /* all members of a clique differ */
  return &state->covered[edge - state->neighbours.items];
}

static void join(cover *state, uint32_t variable) {
  DB_PUSH(state->translator->scratch, state->clique, (fz_expr){FZ_VARIABLE, .variable = variable});
  uint32_t kept = 0;
  for (uint32_t i = 0; i < state->candidates.size; i++)
    if (find_edge(state, variable, state->candidates.at[i]))
      state->candidates.at[kept++] = state->candidates.at[i];
  state->candidates.size = kept;
}

static void cover_edge(cover *state, db_disequality edge) {
  db_translator *translator = state->translator;
  state->candidates.size = state->clique.size = 0;
  DB_EACH(neighbour, state->neighbours, edge.left) {
    DB_PUSH(translator->scratch, state->candidates, *neighbour);
  }
  join(state, edge.left);
  join(state, edge.right);
  while (state->candidates.size) {
    /* An edge that no clique covers yet is likelier to come from the same alldifferent. */
    uint32_t next = 0;
    while (next < state->candidates.size &&
           *cover_flag(state, edge.left, state->candidates.at[next]))
      next++;
    join(state, state->candidates.at[next < state->candidates.size ? next : 0]);
  }
  const fz_expr *members = state->clique.at;
  uint32_t size = state->clique.size;
  if (size < MIN_CLIQUE || !db_require_distinct(translator, members, size, (db_set){0}))
    return;
  for (uint32_t i = 0; i < size; i++)
    for (uint32_t k = 0; k < size; k++)
      if (i != k)
        *cover_flag(state, members[i].variable, members[k].variable) = true;
}

void db_post_disequalities(db_translator *translator) {
  db_builder *builder = translator->builder;
  db_pool *pool = translator->scratch;
  const db_disequality *edges = translator->disequalities.at;
  db_pairs arcs = {0};
  for (uint32_t i = 0; i < translator->disequalities.size; i++) {
    DB_PUSH(pool, arcs, (db_pair){edges[i].left, edges[i].right});
    DB_PUSH(pool, arcs, (db_pair){edges[i].right, edges[i].left});
  }
  cover state = {translator, .covered = DB_NEW(pool, bool, arcs.size)};
  state.neighbours = db_lists_from(pool, &arcs, translator->model->variables.size);
  for (uint32_t i = 0; i < translator->model->variables.size; i++)
    db_sort(state.neighbours.items + state.neighbours.first[i], db_list_size(state.neighbours, i),
            sizeof(uint32_t), db_compare_indices);
  for (uint32_t i = 0; i < translator->disequalities.size; i++) {
    builder->origin = (db_origin){DB_FROM_CONSTRAINT, edges[i].constraint};
    const bool *covered = cover_flag(&state, edges[i].left, edges[i].right);
    if (!*covered && state.work < MAX_WORK)
      cover_edge(&state, edges[i]);
    if (!*covered)
      db_require_between(builder,
                         db_compare(builder, translator->term_of[edges[i].left], DB_NE,
                                    translator->term_of[edges[i].right]),
                         db_point(1));
  }
}
