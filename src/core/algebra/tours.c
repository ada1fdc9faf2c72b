/* A circuit may stand for several routes, with fixed links from the end of each to the start of the
 * next. Suppose that the model requires label[succ[i]] = label[i] at every other node, and that the
 * ends have different constant labels. Then in every solution the route from a start runs to the
 * one end with its label. Each node is on such a route, so any other links that join the routes
 * into one ring give a circuit as well. Nodes that a subcircuit leaves out are on no route, and
 * stay so.
 *
 * For example, trucks 1, 2, 3 may as well be linked as 1, 3, 2. That makes equal trucks
 * interchangeable, where the links as they are allow only rotations. */
#include "core/algebra/normal_model.h"

#include <string.h>

static bool is_link(const db_algebra *algebra, const db_term *circuit, uint32_t node) {
  return db_get(algebra, circuit->args[node]).op == DB_CONSTANT;
}

static bool assign(db_id *label, db_id term) {
  *label = *label == DB_NONE ? term : *label;
  return *label == term;
}

/* Whether a user of the node's successor says that it has the node's label. This fills in the
 * labels that were not known. */
static bool keeps_label(const db_normal_model *model, const db_term *circuit, uint32_t node,
                        db_id user, db_id *labels) {
  db_term element = db_get(model->algebra, user);
  db_id successor = circuit->args[node];
  db_id own = element.op == DB_ELEMENT && element.args[0] == successor
                  ? db_required_equal(model, user)
                  : DB_NONE;
  bool keeps = own != DB_NONE && assign(&labels[node], own);
  for (uint32_t next = 0; keeps && next < circuit->arity; next++) {
    int64_t value = circuit->constant + next;
    if (db_may_take(model->algebra, successor, value))
      keeps =
          assign(&labels[next],
                 element.args[1 + db_positions(&element, db_point(value), element.arity - 1).lo]);
  }
  model->algebra->work += own == DB_NONE ? 1 : circuit->arity;
  return keeps;
}

/* Tries the labels that `seed`, a user of the first free node's successor, reads. */
static bool find_labels(const db_normal_model *model, const db_term *circuit, uint32_t first,
                        db_id seed, db_id *labels) {
  size_t size = circuit->arity * sizeof *labels;
  db_id *trial = labels + circuit->arity;
  memset(labels, 0xff, size);
  bool kept = keeps_label(model, circuit, first, seed, labels);
  for (uint32_t node = first + 1; kept && node < circuit->arity; node++) {
    kept = is_link(model->algebra, circuit, node);
    DB_EACH(user, model->users, circuit->args[node]) {
      if (!kept && (kept = keeps_label(model, circuit, node, *user, memcpy(trial, labels, size))))
        memcpy(labels, trial, size);
    }
  }
  return kept;
}

/* Sets `end_of`, if the labels lead each start to one end. */
static bool match_ends(const db_algebra *algebra, const db_term *circuit, const db_id *labels,
                       uint32_t *end_of) {
  for (uint32_t link = 0; link < circuit->arity; link++) {
    if (!is_link(algebra, circuit, link))
      continue;
    int64_t start = db_get(algebra, circuit->args[link]).constant - circuit->constant;
    if (start < 0 || start >= circuit->arity || start == link || labels[start] == DB_NONE)
      return false;
    uint32_t matches = 0;
    for (uint32_t end = 0; end < circuit->arity; end++) {
      if (!is_link(algebra, circuit, end))
        continue;
      if (labels[end] == DB_NONE || db_get(algebra, labels[end]).op != DB_CONSTANT)
        return false;
      matches += labels[end] == labels[start];
      end_of[start] = labels[end] == labels[start] ? end : end_of[start];
    }
    if (matches != 1)
      return false;
  }
  return true;
}

static void read_tour(db_normal_model *model, db_id id) {
  db_pool *pool = model->algebra->pool;
  db_term circuit = db_get(model->algebra, id);
  uint32_t links = 0, first = DB_NONE;
  for (uint32_t node = circuit.arity; node-- > 0;)
    if (is_link(model->algebra, &circuit, node))
      links++;
    else
      first = node;
  if (links < 3 || first == DB_NONE) /* two routes have only one ring */
    return;
  db_id *labels = DB_NEW(pool, db_id, 2 * (size_t)circuit.arity);
  db_tour tour = {id, links, db_new_nones(pool, circuit.arity)};
  DB_EACH(seed, model->users, circuit.args[first]) {
    if (find_labels(model, &circuit, first, *seed, labels) &&
        match_ends(model->algebra, &circuit, labels, tour.end_of)) {
      DB_PUSH(pool, model->tours, tour);
      break;
    }
  }
  db_release(labels);
}

void db_read_tours(db_normal_model *model) {
  for (db_id id = 0; id < model->size; id++)
    if (model->required[id].count && !db_set_has(model->required[id], 0) &&
        (db_get(model->algebra, id).op == DB_CIRCUIT ||
         db_get(model->algebra, id).op == DB_SUBCIRCUIT))
      read_tour(model, id);
}

const db_tour *db_tour_of(const db_normal_model *model, db_id circuit) {
  for (uint32_t i = 0; i < model->tours.size; i++)
    if (model->tours.at[i].circuit == circuit)
      return &model->tours.at[i];
  return NULL;
}

bool db_only_relinks(const db_algebra *algebra, const db_tour *tour, const db_id *successors) {
  db_term circuit = db_get(algebra, tour->circuit);
  uint32_t first = DB_NONE;
  for (uint32_t node = 0; node < circuit.arity; node++)
    if (is_link(algebra, &circuit, node))
      first = node;
    else if (successors[node] != circuit.args[node])
      return false;
  for (uint32_t end = first, passed = 1; passed <= tour->links; passed++) {
    db_term next = db_get(algebra, successors[end]);
    if (next.op != DB_CONSTANT || next.constant < circuit.constant ||
        next.constant - circuit.constant >= circuit.arity ||
        (end = tour->end_of[next.constant - circuit.constant]) == DB_NONE)
      return false;
    if (end == first)
      return passed == tour->links;
  }
  return false;
}
