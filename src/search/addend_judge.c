#include "search/addend_judge.h"

#include "moves/rules.h"

enum { WORK_PER_TERM = 15 };

struct db_addend_judge {
  const db_addends *addends;
  db_scene scene;
  uint32_t *slot; /* by term; right only for those below the addend at hand */
  db_change changes[DB_SMALL_ADDEND + 1];
  uint32_t positions[DB_SMALL_ADDEND];
};

db_addend_judge *db_addend_judge_new(db_pool *pool, const db_addends *addends) {
  const db_graph *graph = addends->layout->graph;
  db_addend_judge *judge = DB_NEW(pool, db_addend_judge, 1);
  judge->addends = addends;
  judge->slot = DB_NEW(pool, uint32_t, graph->terms.size);
  judge->scene = db_scene_new(pool, graph, judge->slot);
  judge->scene.changes = judge->changes;
  judge->scene.touched = judge->positions;
  return judge;
}

static bool judge_leaf(const db_addend_judge *judge, db_id id, const db_literal_step *move,
                       uint32_t length, db_change *change) {
  const db_literals *literals = judge->addends->layout->literals;
  for (uint32_t i = 0; i < length; i++)
    if (literals->variable[move[i].from] == judge->scene.terms[id].support) {
      *change = db_leaf_change(&judge->addends->leaf_table, literals, id, move[i]);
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

bool db_judge_addend(db_addend_judge *judge, uint32_t position, const db_literal_step *move,
                     uint32_t length, db_range *delta, uint64_t *work) {
  const db_addends *addends = judge->addends;
  uint32_t used = 0;
  *work += WORK_PER_TERM * (uint64_t)db_list_size(addends->terms_below, position);
  DB_EACH(id, addends->terms_below, position) {
    const db_term *term = &judge->scene.terms[*id];
    db_change *change = &judge->changes[used + 1];
    bool nested = term->support == DB_MANY;
    bool touched =
        nested ? judge_nested(judge, *id, change) : judge_leaf(judge, *id, move, length, change);
    if (nested && touched && db_conclude(addends->layout->graph, term, change) != DB_HOLDS)
      return false;
    judge->slot[*id] = touched ? ++used : 0;
  }
  *delta = judge->changes[judge->slot[addends->sum->args[position]]].delta;
  return true;
}
