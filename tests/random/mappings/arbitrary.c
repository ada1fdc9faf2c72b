/* Any mapping must give a sound constraint, whether or not anything would propose it. */
#include "find/exchanges/selection.h"
#include "random/mappings/checks.h"

enum { MAX_MOVED = 8, MANY = 1000 };

typedef struct {
  const points *known;
  dice *dice;
  db_indices movable; /* in a random sequence */
  db_assignment assignments[MAX_MOVED];
  db_premise premises[2];
} proposal;

static int64_t some_value(const proposal *draft, uint32_t variable) {
  int64_t value = point_at(draft->known, below(draft->dice, draft->known->count))[variable];
  return chance(draft->dice, 85) ? value : value + between(draft->dice, -2, 2);
}

/* A swap, a cycle, or one value in place of another. */
static const db_renaming *draw_renaming(const proposal *draft) {
  int64_t from[3], to[3];
  uint32_t count = 0, kind = below(draft->dice, 6);
  for (uint32_t tries = 0; tries < 8 && count < (kind == 0 ? 3 : 2); tries++) {
    from[count] = some_value(draft, draft->movable.at[0]);
    count += !count || (from[count] != from[0] && from[count] != from[count - 1]);
  }
  for (uint32_t i = 0; i < count; i++)
    to[i] = from[(i + 1) % count];
  return count < 2 ? NULL : db_renaming_new(draft->known->pool, from, to, kind == 1 ? 1 : count);
}

static uint32_t draw_assignments(proposal *draft) {
  enum { PERMUTE, RENAME, PERMUTE_AND_RENAME, SHIFT, MIRROR, TRADE_PLACES, MIXED, KINDS };
  dice *dice = draft->dice;
  const uint32_t *movable = draft->movable.at;
  uint32_t kind = below(dice, KINDS + 1), all = (uint32_t)db_min(draft->movable.size, MAX_MOVED);
  uint32_t some = 1 + below(dice, (uint32_t)db_min(all, 3));
  uint32_t count = kind == RENAME || kind == PERMUTE_AND_RENAME || chance(dice, 20) ? all : some;
  const db_renaming *renaming = draw_renaming(draft);
  int64_t step = chance(dice, 80) ? 2 * between(dice, 0, 1) - 1 : between(dice, -3, 3);
  for (uint32_t i = 0; i < count; i++) {
    db_range range = db_set_hull(draft->known->result->graph->variables.at[movable[i]].domain);
    db_assignment next = db_copy_of(movable[i], movable[i]);
    uint32_t own = kind < MIXED ? kind : below(dice, KINDS + 1);
    if (own == PERMUTE || own == PERMUTE_AND_RENAME)
      next.source = movable[i < some ? (i + 1) % some : i];
    if (own == RENAME || own == PERMUTE_AND_RENAME)
      next.renaming = kind < MIXED ? renaming : draw_renaming(draft);
    if (own == SHIFT || own == TRADE_PLACES)
      next.offset = own == SHIFT ? step : i ? 0 : between(dice, 1, 3);
    if (own == TRADE_PLACES)
      next.source = movable[0];
    if (own == MIRROR)
      next =
          (db_assignment){movable[i], movable[i], -1, range.lo + range.hi + chance(dice, 15), NULL};
    draft->assignments[i] =
        own >= MIXED ? db_set_to(movable[i], some_value(draft, movable[i])) : next;
  }
  return count;
}

/* They hold at some point. The first may tie variables 1 and 0, and the second 2 and 0. */
static uint32_t draw_premises(proposal *draft) {
  dice *dice = draft->dice;
  const int64_t *values = point_at(draft->known, below(dice, draft->known->count));
  uint32_t count = chance(dice, 50) ? 0 : 1 + chance(dice, 30);
  count = (uint32_t)db_min(count, draft->movable.size - 1);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t variable = draft->movable.at[i + 1], kind = below(dice, 6);
    uint32_t other = chance(dice, 60) ? draft->movable.at[0] : DB_NONE;
    int64_t value = values[variable] - (other == DB_NONE ? 0 : values[other]);
    draft->premises[i] = (db_premise){
        variable,
        other,
        {kind == 0 ? -DB_INFINITY : value, kind == 1 ? DB_INFINITY : value + (kind == 2)}};
  }
  return count;
}

static void check_symmetry(const points *known, const db_mapping *mapping) {
  for (uint32_t p = 0; p < known->count; p++) {
    uint32_t image = map_point(known, p, mapping);
    if (image == DB_NONE || known->costs.at[image] != known->costs.at[p])
      db_fail(known->pool, DOMBREAK_REFUTED, "symmetry: %s is none at %s",
              show_mapping(known, mapping), show_point(known, point_at(known, p)));
  }
}

static bool check_image(const points *known, db_image *image, db_mapping mapping, uint32_t depth) {
  db_indices obstacles = {0};
  image->capped = NULL;
  db_take_image(image, mapping);
  if (db_is_symmetry(image))
    check_symmetry(known, &mapping);
  db_id descends = db_descends_if(image, depth);
  if (!db_find_obstacles(image, MANY, &obstacles))
    return false;
  db_mapping_constraint constraint = {DB_BY_TERM, db_breaking_truth(image, &obstacles, descends),
                                      .mappings = &mapping, .mapping_count = 1};
  bool *survives = db_take(known->pool, known->count, sizeof *survives), prunes = false;
  for (uint32_t p = 0; p < known->count; p++)
    survives[p] = true;
  if (!image->failed)
    check_constraint(known, &constraint, survives);
  for (uint32_t p = 0; p < known->count; p++)
    prunes |= !survives[p];
  return prunes;
}

static bool never(void *user) {
  (void)user;
  return false;
}

bool check_arbitrary_mapping(const points *known, db_certifier *certifier, db_result *result,
                             dice *dice, bool *survives) {
  db_selection selection = {.pool = certifier->pool,
                            .certifier = certifier,
                            .image = certifier->image,
                            .algebra = certifier->image->algebra,
                            .groups = &certifier->groups,
                            .found = &result->mapped,
                            .interrupt = {never, NULL},
                            .model_size = UINT32_MAX,
                            .work_limit = UINT64_MAX,
                            .size_left = UINT32_MAX,
                            .most_price = UINT32_MAX};
  proposal draft = {known, dice, .movable = {0}};
  for (uint32_t v = 0; v < known->width; v++)
    if (db_is_movable(certifier->image, v)) {
      DB_PUSH(known->pool, draft.movable, v);
      uint32_t other = below(dice, draft.movable.size);
      draft.movable.at[draft.movable.size - 1] = draft.movable.at[other];
      draft.movable.at[other] = v;
    }
  if (!draft.movable.size)
    return false;
  uint32_t moved = draw_assignments(&draft);
  db_mapping mapping =
      db_mapping_new(known->pool, draft.assignments, moved, draft.premises, draw_premises(&draft));
  bool prunes = check_image(known, certifier->image, mapping,
                            result->all_optima ? 0 : 1 + below(dice, MAX_MOVED));
  db_allowance allowance = {.obstacles = MANY, .gain_addends = MANY, .unconditional = true};
  allowance.common_part = chance(dice, 10);
  if (db_propose(&selection, allowance, mapping))
    check_constraint(known, &result->mapped.constraints.at[result->mapped.constraints.size - 1],
                     survives);
  db_fact leader = db_certify_symmetry(certifier, certifier->pool, mapping);
  if (leader.constraint.seal) { /* what it rules out must then be ruled out in writing too */
    check_constraint(known, &leader.constraint, survives);
    DB_PUSH(certifier->pool, result->mapped.constraints, leader.constraint);
  }
  db_close_finding(certifier->pool, &result->mapped, DB_ASSIGN, 0);
  return prunes;
}
