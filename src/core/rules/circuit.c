/* Shows that a move keeps a circuit one. The arcs that a move knows form paths, which the rest of a
 * tour enters at their starts and leaves at their ends. If each start leads to the same end
 * afterwards, and the paths still pass every known node, the rest joins them into one tour as
 * before. In a subcircuit a node may instead point at itself. After any other move the circuit may
 * fail.
 *
 * For example, the path 1, 2, 3, 4 may become 1, 3, 2, 4, whatever leads from 4 back to 1. */
#include "core/rules/rules.h"

#include <assert.h>
#include <string.h>

enum { KNOWN = 1, ENTERED_BEFORE = 2, ENTERED_AFTER = 4 };

static int64_t successor(const db_scene *scene, int64_t node, bool after) {
  db_change arc = db_arg_change(scene, (uint32_t)node);
  return (after ? arc.after.lo : arc.before.lo) - scene->term->constant;
}

/* Marks the known nodes and the nodes that they lead to. False unless all that changes is known
 * and no node is entered twice. */
static bool mark_arcs(db_scene *scene) {
  uint32_t count = scene->term->arity;
  memset(scene->marks, 0, count);
  for (uint32_t node = 0; node < count; node++) {
    db_change arc = db_arg_change(scene, node);
    if (!db_is_exact(&arc)) {
      if (!db_is_zero(arc.delta))
        return false;
      continue;
    }
    scene->marks[node] |= KNOWN;
    for (int after = 0; after < 2; after++) {
      int64_t next = successor(scene, node, after);
      uint8_t entered = after ? ENTERED_AFTER : ENTERED_BEFORE;
      if (next < 0 || next >= count || scene->marks[next] & entered)
        return false;
      scene->marks[next] |= entered;
    }
  }
  return true;
}

/* It ends, since the start is entered by no arc and no node by two. */
static int64_t path_end(const db_scene *scene, int64_t node, bool after, uint32_t *passed) {
  for (; scene->marks[node] & KNOWN; ++*passed)
    node = successor(scene, node, after);
  return node;
}

static bool is_tour_afterwards(db_scene *scene) {
  for (uint32_t node = 0; node < scene->term->arity; node++)
    scene->values[scene->term->args[node]] = db_arg_change(scene, node).after.lo;
  return db_evaluate(scene->term, scene->values);
}

static bool stays_tour(db_scene *scene) {
  uint32_t count = scene->term->arity, known = 0, on_paths = 0, loops = 0, unused = 0;
  if (!mark_arcs(scene))
    return false;
  for (uint32_t node = 0; node < count; node++) {
    uint8_t marks = scene->marks[node];
    if (!(marks & ENTERED_BEFORE) != !(marks & ENTERED_AFTER))
      return false;
    known += marks & KNOWN;
    loops +=
        scene->term->op == DB_SUBCIRCUIT && marks & KNOWN && successor(scene, node, true) == node;
  }
  if (known == count)
    return is_tour_afterwards(scene);
  for (uint32_t node = 0; node < count; node++)
    if (scene->marks[node] == KNOWN &&
        path_end(scene, node, false, &unused) != path_end(scene, node, true, &on_paths))
      return false;
  return on_paths + loops == known;
}

db_change db_circuit_rule(db_scene *scene) {
  assert(db_same(scene->term->range, db_point(1))); /* a circuit is never reified */
  db_change truth = db_unchanged(scene->term->range);
  scene->work += 2 * (uint64_t)scene->term->arity;
  if (!stays_tour(scene)) {
    truth.after = (db_range){0, 1};
    truth.delta = (db_range){-1, 0};
  }
  return truth;
}
