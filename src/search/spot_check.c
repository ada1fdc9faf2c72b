/* Applies the rules to the terms below one addend, and to no others. */
#include "search/screen.h"

enum { MAX_CHECKED = 12, WORK_PER_TERM = 15 };

struct db_spot_check {
  const db_screen *screen;
  db_scene scene;
  uint32_t *slot;
  db_change changes[DB_MAX_SCREENED_TERMS + 1];
  uint32_t positions[DB_MAX_SCREENED_TERMS];
  const db_literal_step *move;
  uint32_t variables[DB_MAX_LENGTH], length;
};

db_spot_check *db_spot_check_new(db_pool *pool, const db_screen *screen) {
  const db_graph *graph = screen->addends->layout->graph;
  db_spot_check *check = DB_NEW(pool, db_spot_check, 1);
  check->screen = screen;
  check->slot = DB_NEW(pool, uint32_t, graph->terms.size);
  check->scene = db_scene_new(pool, graph, check->slot);
  check->scene.changes = check->changes;
  check->scene.touched = check->positions;
  return check;
}

static bool judge_leaf(const db_spot_check *check, db_id id, db_change *change) {
  for (uint32_t i = 0; i < check->length; i++)
    if (check->variables[i] == check->scene.terms[id].support) {
      *change = db_leaf_change(check->screen, id, check->move[i]);
      return true;
    }
  return false;
}

static bool judge_nested(db_spot_check *check, db_id id, db_change *change) {
  db_scene *scene = &check->scene;
  const db_term *term = scene->term = &scene->terms[id];
  uint32_t count = 0;
  for (uint32_t i = 0; i < term->arity; i++) {
    check->positions[count] = i;
    count += check->slot[term->args[i]] != 0;
  }
  scene->touched_count = count;
  if (count)
    *change = db_apply_rule(scene);
  return count;
}

/* DB_INFINITY if a condition fails on the way. */
static int64_t harm_to(db_spot_check *check, uint32_t position) {
  const db_addends *addends = check->screen->addends;
  uint32_t used = 0;
  DB_EACH(id, addends->terms_below, position) {
    const db_term *term = &check->scene.terms[*id];
    db_change *change = &check->changes[used + 1];
    bool nested = term->support == DB_MANY;
    bool touched = nested ? judge_nested(check, *id, change) : judge_leaf(check, *id, change);
    if (nested && touched && db_conclude(addends->layout->graph, term, change) != DB_HOLDS)
      return DB_INFINITY;
    check->slot[*id] = touched ? ++used : 0;
  }
  check->scene.work += db_list_size(addends->terms_below, position);
  return db_harm(addends, position, check->changes[check->slot[addends->sum->args[position]]].delta);
}

bool db_spot_check_refutes(db_spot_check *check, const db_overlay *overlay,
                           const db_literal_step *move, uint32_t length, uint64_t *work) {
  const db_screen *screen = check->screen;
  check->move = move;
  check->length = length;
  check->scene.work = 0;
  for (uint32_t i = 0; i < length; i++)
    check->variables[i] = screen->addends->layout->literals->variable[move[i].from];
  int64_t harm = db_plain_harm(screen, overlay);
  /* Hopes go first: most come to nothing, and then any harm is enough. */
  uint32_t left = MAX_CHECKED;
  for (int hopes = 1; hopes >= 0; hopes--)
    for (uint32_t w = 0; w < DB_SCREEN_WORDS; w++) {
      uint64_t hopeful = overlay->all.hopeful[w];
      uint64_t rest = overlay->shared[w] & (hopes ? hopeful : overlay->all.harmed[w] & ~hopeful);
      for (; rest && harm <= 0 && left; rest &= rest - 1, left--) {
        uint32_t bit = 64 * w + (uint32_t)__builtin_ctzll(rest);
        harm += harm_to(check, screen->bits[bit].position) + hopes * screen->bits[bit].gain;
      }
    }
  *work += WORK_PER_TERM * check->scene.work;
  return harm > 0;
}
