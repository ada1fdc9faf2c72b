#include "find/search/trial/trial.h"

#include "core/rules/rules.h"
#include "find/search/layout/agenda.h"

enum { WORK_PER_TERM = 30, WORK_PER_ARGUMENT = 5 };

/* Why a term has the change in the same slot. */
typedef struct {
  db_id term;
  uint32_t previous_slot;
  bool fails;
} record;

/* One touched argument, in its user's list. */
typedef struct {
  db_id user;
  uint32_t position, next;
} link;

typedef struct {
  uint32_t variable, records, links, failures, askers;
} frame;

struct db_trial {
  db_pool *pool;
  const db_layout *layout;
  const db_lazy_leaves *lazy;
  db_scene scene;
  uint32_t *slot, *last_link;   /* by term; 0 for none */
  DB_VECTOR(db_change) changes; /* as many as there are records */
  DB_VECTOR(record) records;
  DB_VECTOR(link) links;
  db_indices failures; /* slots, some of them superseded */
  db_indices askers;   /* touched terms that ask for waiting leaves */
  db_agenda agenda;    /* so that arguments are judged before their users */
  db_indices positions;
  frame frames[DB_MAX_LENGTH];
  uint32_t depth;
  uint64_t *bits_of_leaf; /* the groups above it */
  uint64_t focus;         /* the groups that the step being pushed is followed to */
};

db_trial *db_trial_new(db_pool *pool, const db_layout *layout, const db_lazy_leaves *lazy) {
  uint32_t count = layout->graph->terms.size;
  db_trial *trial =
      DB_MAKE(pool, db_trial, pool, layout, lazy, .slot = DB_NEW(pool, uint32_t, count),
              .last_link = DB_NEW(pool, uint32_t, count), .agenda = db_agenda_new(pool, count));
  const db_leaves *leaves = layout->leaves;
  trial->bits_of_leaf = DB_NEW(pool, uint64_t, leaves->leaves.size);
  for (uint32_t leaf = 0; leaf + 1 < leaves->leaves.size; leaf++)
    trial->bits_of_leaf[leaf] = layout->bits_above[leaves->leaves.at[leaf].term];
  trial->scene = db_scene_new(pool, layout->graph, trial->slot);
  DB_PUSH(pool, trial->changes, (db_change){0});
  DB_PUSH(pool, trial->records, (record){0});
  DB_PUSH(pool, trial->links, (link){0});
  trial->scene.changes = trial->changes.at;
  return trial;
}

static void link_to_users(db_trial *trial, const db_edge *edge, const db_edge *end) {
  const uint64_t *bits_above = trial->layout->bits_above, focus = trial->focus;
  DB_RESERVE(trial->pool, trial->links, trial->links.size + (size_t)(end - edge));
  uint32_t count = trial->links.size;
  for (; edge < end; edge++) {
    db_id user = edge->user;
    if (!(bits_above[user] & focus))
      continue;
    uint32_t last = trial->last_link[user];
    if (trial->lazy->asks[user] && !last)
      DB_PUSH(trial->pool, trial->askers, user);
    trial->links.at[count] = (link){user, edge->position, last};
    trial->last_link[user] = count++;
    db_agenda_add(&trial->agenda, user);
  }
  trial->links.size = count;
}

/* Where the next change is worked out, to stay if it is news. */
static db_change *next_change(db_trial *trial) {
  if (trial->records.size >= trial->changes.capacity) {
    DB_RESERVE(trial->pool, trial->changes, (size_t)trial->records.size + 1);
    trial->scene.changes = trial->changes.at;
  }
  return &trial->changes.at[trial->records.size];
}

static void keep_change(db_trial *trial, db_id id, bool fails) {
  const db_layout *layout = trial->layout;
  uint32_t previous = trial->slot[id];
  trial->slot[id] = trial->records.size;
  if (fails)
    DB_PUSH(trial->pool, trial->failures, trial->records.size);
  DB_PUSH(trial->pool, trial->records, (record){id, previous, fails});
  const db_edge *edge = layout->edges + layout->first_edge[id];
  const db_edge *end = layout->edges + layout->first_edge[id + 1];
  if (!previous)
    link_to_users(trial, edge, end);
  for (; previous && edge < end; edge++)
    if (layout->bits_above[edge->user] & trial->focus)
      db_agenda_add(&trial->agenda, edge->user);
}

static void set_leaf(db_trial *trial, uint32_t leaf, const db_exception *before,
                     const db_exception *after) {
  const db_leaf *entry = &trial->layout->leaves->leaves.at[leaf];
  if (trial->slot[entry->term])
    return;
  *next_change(trial) =
      db_exact_change(before ? before->value : entry->usual, after ? after->value : entry->usual);
  keep_change(trial, entry->term, false);
}

/* The first exception from `at` on whose leaf is in focus. Most of a probe's are not. */
static const uint32_t *next_in_focus(const db_trial *trial, const uint32_t *at,
                                     const uint32_t *end) {
  const db_exception *exceptions = trial->layout->leaves->exceptions.at;
  while (at < end && !(trial->bits_of_leaf[exceptions[*at].leaf] & trial->focus))
    at++;
  return at;
}

static void set_leaves(db_trial *trial, uint32_t variable, uint32_t from, uint32_t to) {
  const db_exception *exceptions = trial->layout->leaves->exceptions.at;
  db_lists lists = trial->layout->leaves->by_literal;
  const uint32_t *old = lists.items + lists.first[from], *old_end = old + db_list_size(lists, from);
  const uint32_t *fresh = lists.items + lists.first[to],
                 *fresh_end = fresh + db_list_size(lists, to);
  for (;;) {
    old = next_in_focus(trial, old, old_end);
    fresh = next_in_focus(trial, fresh, fresh_end);
    uint32_t left = old < old_end ? exceptions[*old].leaf : DB_NONE;
    uint32_t right = fresh < fresh_end ? exceptions[*fresh].leaf : DB_NONE;
    if (left == DB_NONE && right == DB_NONE)
      break;
    const db_exception *before = left <= right ? &exceptions[*old++] : NULL;
    set_leaf(trial, before ? left : right, before, right <= left ? &exceptions[*fresh++] : NULL);
  }
  DB_EACH(leaf, trial->lazy->eager, variable)
    if (trial->bits_of_leaf[*leaf] & trial->focus)
      set_leaf(trial, *leaf, NULL, NULL);
}

/* A leaf of the scope that is not set yet has its usual value on both sides. */
static void set_waiting_leaves(db_trial *trial, db_id user, uint32_t variable) {
  const db_pair *waiting = trial->lazy->waiting.at;
  trial->scene.work++;
  uint32_t lo = trial->lazy->first[variable], end = trial->lazy->first[variable + 1];
  for (uint32_t hi = end; lo < hi;) {
    uint32_t middle = lo + (hi - lo) / 2;
    if (waiting[middle].key < user)
      lo = middle + 1;
    else
      hi = middle;
  }
  for (; lo < end && waiting[lo].key == user; lo++)
    if (trial->bits_of_leaf[waiting[lo].item] & trial->focus)
      set_leaf(trial, waiting[lo].item, NULL, NULL);
}

static db_outcome judge_term(db_trial *trial, db_id id) {
  db_scene *scene = &trial->scene;
  for (uint32_t i = 0; trial->lazy->asks[id] && i < trial->depth; i++)
    set_waiting_leaves(trial, id, trial->frames[i].variable);
  db_agenda_remove(&trial->agenda, id);
  scene->term = &scene->terms[id];
  DB_RESERVE(trial->pool, trial->positions, scene->term->arity);
  uint32_t count = 0;
  for (uint32_t next = trial->last_link[id]; next; next = trial->links.at[next].next)
    trial->positions.at[count++] = trial->links.at[next].position;
  scene->touched = trial->positions.at;
  scene->touched_count = count;
  scene->work += count + WORK_PER_TERM / WORK_PER_ARGUMENT;

  db_change *change = next_change(trial);
  *change = db_apply_rule(scene);
  db_outcome outcome = db_conclude(trial->layout->graph, scene->term, change);
  bool fails = outcome == DB_MAY_FAIL && trial->layout->group_of[id] != DB_NONE;
  db_change old = db_change_of(scene, id);
  if (outcome != DB_IMPOSSIBLE &&
      (!db_same_change(change, &old) || fails != trial->records.at[trial->slot[id]].fails))
    keep_change(trial, id, fails);
  return outcome == DB_MAY_FAIL && !fails ? DB_HOLDS : outcome; /* a row has judged it */
}

/* Returns the term at which it stopped, or DB_NONE. */
static db_id push(db_trial *trial, uint32_t from, uint32_t to, db_outcome *stop, uint64_t *work) {
  uint32_t variable = trial->layout->literals->variable[from], old_links = trial->links.size;
  uint32_t old_askers = trial->askers.size;
  trial->frames[trial->depth++] =
      (frame){variable, trial->records.size, old_links, trial->failures.size, old_askers};
  trial->scene.work = 0;
  set_leaves(trial, variable, from, to);
  if (trial->lazy->first[variable] == trial->lazy->first[variable + 1])
    old_askers = 0;
  for (uint32_t i = 0; i < old_askers; i++)
    if (trial->layout->bits_above[trial->askers.at[i]] & trial->focus)
      set_waiting_leaves(trial, trial->askers.at[i], variable);
  db_id stopped = DB_NONE;
  for (db_id id; (id = db_agenda_first(&trial->agenda)) != DB_NONE;) {
    if (stopped != DB_NONE) {
      db_agenda_remove(&trial->agenda, id);
      continue;
    }
    db_outcome outcome = judge_term(trial, id);
    if (outcome >= *stop) {
      *stop = outcome;
      stopped = id;
    }
  }
  *work += (trial->scene.work + trial->links.size - old_links) * WORK_PER_ARGUMENT +
           db_list_size(trial->lazy->eager, variable) + old_askers / 2 + trial->failures.size / 2;
  return stopped;
}

bool db_trial_push(db_trial *trial, uint32_t from, uint32_t to, uint64_t *work) {
  db_outcome stop = DB_IMPOSSIBLE;
  trial->focus = UINT64_MAX;
  return push(trial, from, to, &stop, work) == DB_NONE;
}

uint32_t db_trial_probe(db_trial *trial, uint32_t from, uint32_t to, uint64_t focus,
                        uint64_t *work) {
  db_outcome stop = DB_MAY_FAIL;
  trial->focus = focus;
  db_id stopped = push(trial, from, to, &stop, work);
  if (stopped != DB_NONE)
    return stop == DB_IMPOSSIBLE ? DB_MANY : trial->layout->group_of[stopped];
  uint32_t cursor = 0, group;
  do
    group = db_trial_next_failure(trial, &cursor);
  while (group != DB_NONE && !(db_group_bit(group) & focus));
  return group;
}

void db_trial_pop(db_trial *trial) {
  frame top = trial->frames[--trial->depth];
  while (trial->records.size > top.records) {
    record undone = trial->records.at[--trial->records.size];
    trial->slot[undone.term] = undone.previous_slot;
  }
  while (trial->links.size > top.links) {
    link undone = trial->links.at[--trial->links.size];
    trial->last_link[undone.user] = undone.next;
  }
  trial->failures.size = top.failures;
  trial->askers.size = top.askers;
}

uint32_t db_trial_next_failure(const db_trial *trial, uint32_t *cursor) {
  while (*cursor < trial->failures.size) {
    uint32_t slot = trial->failures.at[(*cursor)++];
    db_id id = trial->records.at[slot].term;
    if (trial->slot[id] == slot)
      return trial->layout->group_of[id];
  }
  return DB_NONE;
}

db_range db_trial_delta(const db_trial *trial, db_id term) {
  return trial->changes.at[trial->slot[term]].delta;
}
