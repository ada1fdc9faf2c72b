#include "explain/findings/ranking.h"

#include "base/hash.h"

#include <string.h>

enum { MOST_STEPS = 50000000 }; /* past this work, implied edges stay */

static uint32_t node_for(db_pool *pool, db_ranking *ranking, db_hash *known, const char *text) {
  uint64_t hash = db_mix_text(0, text);
  DB_EACH_MATCH(node, known, hash)
    if (!strcmp(ranking->nodes.at[node], text))
      return node;
  db_hash_add(pool, known, hash, ranking->nodes.size);
  DB_PUSH(pool, ranking->nodes, text);
  return ranking->nodes.size - 1;
}

static void collect_edges(db_pool *pool, db_ranking *ranking) {
  const db_forms *forms = ranking->forms;
  db_hash known = {0};
  for (uint32_t constraint = 0; constraint < forms->count; constraint++) {
    db_comparison order;
    db_edge edge = {.constraint = constraint,
                    .compares = db_as_comparison(forms, constraint, &order)};
    const char *from, *to;
    if (edge.compares) {
      if (order.offset > 0)
        continue;
      from = db_variable_name(forms->result->names, order.left);
      to = db_variable_name(forms->result->names, order.right);
      edge.offset = order.offset;
    } else {
      db_clause clause = db_clause_of(forms, constraint);
      if (clause.length != 2 || clause.premises != 1)
        continue;
      bool first_is_premise = forms->atoms[clause.atoms[0]].premise;
      from = forms->atoms[clause.atoms[!first_is_premise]].fails;
      to = forms->atoms[clause.atoms[first_is_premise]].holds;
    }
    edge.from = node_for(pool, ranking, &known, from);
    edge.to = node_for(pool, ranking, &known, to);
    ranking->ranked[constraint] = true;
    DB_PUSH(pool, ranking->edges, edge);
  }
}

/* The edges by the node that they leave. */
static db_lists exits_of(db_pool *pool, const db_ranking *ranking) {
  db_pairs pairs = {0};
  for (uint32_t i = 0; i < ranking->edges.size; i++)
    DB_PUSH(pool, pairs, (db_pair){ranking->edges.at[i].from, i});
  return db_lists_from(pool, &pairs, ranking->nodes.size);
}

static int by_ends(const void *left, const void *right) {
  const db_edge *a = left, *b = right;
  if (a->from != b->from)
    return DB_COMPARE(a->from, b->from);
  return a->to != b->to ? DB_COMPARE(a->to, b->to) : DB_COMPARE(a->constraint, b->constraint);
}

/* Renumbers the nodes so that edges ascend, but for those on or behind a cycle. */
static void sort_topologically(db_pool *pool, db_ranking *ranking) {
  uint32_t count = ranking->nodes.size, placed = 0;
  db_lists exits = exits_of(pool, ranking);
  uint32_t *waiting = DB_NEW(pool, uint32_t, count), *number = db_new_nones(pool, count);
  DB_FOR(edge, ranking->edges)
    waiting[edge->to]++;
  db_indices ready = {0};
  for (uint32_t start = 0; start < count; start++) {
    if (!waiting[start] && number[start] == DB_NONE)
      DB_PUSH(pool, ready, start);
    while (ready.size) {
      uint32_t node = ready.at[--ready.size];
      number[node] = placed++;
      DB_EACH(edge, exits, node)
        if (!--waiting[ranking->edges.at[*edge].to])
          DB_PUSH(pool, ready, ranking->edges.at[*edge].to);
    }
  }
  const char **texts = db_copy(pool, ranking->nodes.at, count, sizeof *texts);
  for (uint32_t node = 0; node < count; node++) {
    number[node] = number[node] == DB_NONE ? placed++ : number[node];
    ranking->nodes.at[number[node]] = texts[node];
  }
  DB_FOR(edge, ranking->edges) {
    edge->from = number[edge->from];
    edge->to = number[edge->to];
  }
  DB_SORT(ranking->edges, by_ends);
}

/* An edge goes if a path that starts with a nearer one, which stays, says as much. Later nodes are
 * done first, so that the paths run over edges that have been thinned out already. */
static void drop_implied(db_pool *pool, db_ranking *ranking) {
  db_edge *edges = ranking->edges.at;
  uint32_t count = ranking->nodes.size, kept = 0;
  db_lists exits = exits_of(pool, ranking);
  uint32_t *staying = DB_NEW(pool, uint32_t, count), *reached_from = db_new_nones(pool, count);
  int64_t *reached_offset = DB_NEW(pool, int64_t, count);
  db_indices stack = {0};
  uint64_t steps = 0;
  for (uint32_t node = count; node-- > 0;) {
    uint32_t *own = exits.items + exits.first[node], stay = 0;
    for (uint32_t i = 0, size = db_list_size(exits, node); i < size; i++) {
      const db_edge *edge = &edges[own[i]];
      if (reached_from[edge->to] == node && reached_offset[edge->to] <= edge->offset)
        continue;
      own[stay++] = own[i];
      if (i + 1 < size && steps < MOST_STEPS)
        DB_PUSH(pool, stack, edge->to);
      while (stack.size) {
        uint32_t next = stack.at[--stack.size];
        steps++;
        if (reached_from[next] == node)
          continue;
        reached_from[next] = node;
        reached_offset[next] = edge->offset;
        for (uint32_t k = 0; k < staying[next]; k++)
          DB_PUSH(pool, stack, edges[exits.items[exits.first[next] + k]].to);
      }
    }
    staying[node] = stay;
  }
  for (uint32_t node = 0; node < count; node++)
    for (uint32_t k = 0; k < staying[node]; k++)
      edges[kept++] = edges[exits.items[exits.first[node] + k]];
  ranking->edges.size = kept;
}

db_ranking *db_ranking_new(db_pool *pool, const db_forms *forms) {
  db_ranking *ranking =
      DB_MAKE(pool, db_ranking, forms, .ranked = DB_NEW(pool, bool, forms->count));
  collect_edges(pool, ranking);
  sort_topologically(pool, ranking);
  drop_implied(pool, ranking);
  return ranking;
}

db_indices db_longest_chain(db_pool *pool, const db_ranking *ranking, bool compares) {
  uint32_t *depth = DB_NEW(pool, uint32_t, ranking->nodes.size), last = DB_NONE;
  uint32_t *arrival = db_new_nones(pool, ranking->nodes.size);
  for (uint32_t i = 0; i < ranking->edges.size; i++) {
    const db_edge *edge = &ranking->edges.at[i];
    if (edge->compares != compares || edge->from > edge->to || depth[edge->to] > depth[edge->from])
      continue;
    depth[edge->to] = depth[edge->from] + 1;
    arrival[edge->to] = i;
    last = last == DB_NONE || depth[edge->to] > depth[last] ? edge->to : last;
  }
  db_indices chain = {0};
  chain.size = last == DB_NONE ? 0 : depth[last];
  DB_RESERVE(pool, chain, chain.size);
  for (uint32_t i = chain.size; i-- > 0; last = ranking->edges.at[arrival[last]].from)
    chain.at[i] = ranking->edges.at[arrival[last]].constraint;
  return chain;
}
