#include "find/search/sums/addends.h"

#include "core/rules/rules.h"

enum { WORK_PER_LEAF = 4, WORK_PER_TERM = 30 };

struct db_addend_judge {
  const db_addends *addends;
  db_scene scene;
  uint32_t *slot;   /* by term; right only for those that were judged under this move */
  uint64_t *judged; /* by term: under which move */
  uint64_t serial;
  const db_literal_step *move;
  uint32_t variables[DB_MAX_LENGTH], length;
  db_change *changes;
  uint32_t change_count, positions[DB_SMALL_ADDEND];
};

db_addend_judge *db_addend_judge_new(db_pool *pool, const db_addends *addends) {
  const db_graph *graph = addends->layout->graph;
  db_addend_judge *judge = DB_MAKE(pool, db_addend_judge, .addends = addends);
  judge->slot = DB_NEW(pool, uint32_t, graph->terms.size);
  judge->judged = DB_NEW(pool, uint64_t, graph->terms.size);
  judge->changes = DB_NEW(pool, db_change, addends->terms_below.first[addends->sum->arity] + 2);
  judge->scene = db_scene_new(pool, graph, judge->slot);
  judge->scene.changes = judge->changes;
  judge->scene.touched = judge->positions;
  return judge;
}

void db_put_move(db_addend_judge *judge, const db_literal_step *move, uint32_t length) {
  judge->move = move;
  judge->length = length;
  judge->serial++;
  judge->change_count = 0;
  for (uint32_t i = 0; i < length; i++)
    judge->variables[i] = judge->addends->layout->literals->variable[move[i].from];
}

static bool judge_leaf(const db_addend_judge *judge, db_id id, db_change *change) {
  const db_addends *addends = judge->addends;
  for (uint32_t i = 0; i < judge->length; i++)
    if (judge->variables[i] == judge->scene.terms[id].support) {
      *change = db_leaf_change(&addends->leaf_table, addends->layout->literals, id, judge->move[i]);
      return true;
    }
  return false;
}

static bool judge_nested(db_addend_judge *judge, db_id id, db_change *change) {
  db_scene *scene = &judge->scene;
  const db_term *term = scene->term = &scene->terms[id];
  uint32_t count = 0;
  for (uint32_t i = 0; i < term->arity; i++) {
    judge->positions[count] = i;
    count += judge->slot[term->args[i]] != 0;
  }
  scene->touched_count = count;
  if (count)
    *change = db_apply_rule(scene);
  return count;
}

bool db_judge_addend(db_addend_judge *judge, uint32_t position, db_range *delta, uint64_t *work) {
  const db_addends *addends = judge->addends;
  DB_EACH(id, addends->terms_below, position) {
    if (judge->judged[*id] == judge->serial)
      continue;
    const db_term *term = &judge->scene.terms[*id];
    db_change *change = &judge->changes[judge->change_count + 1];
    bool nested = term->support == DB_MANY;
    bool touched = nested ? judge_nested(judge, *id, change) : judge_leaf(judge, *id, change);
    *work += nested ? WORK_PER_TERM : WORK_PER_LEAF;
    if (nested && touched && db_conclude(addends->layout->graph, term, change) != DB_HOLDS)
      return false;
    judge->slot[*id] = touched ? ++judge->change_count : 0;
    judge->judged[*id] = judge->serial;
  }
  *delta = judge->changes[judge->slot[addends->sum->args[position]]].delta;
  return true;
}
