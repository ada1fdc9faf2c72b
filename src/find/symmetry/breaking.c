#include "find/symmetry/breaking.h"

enum {
  MAX_MIRRORS = 12,
  MIRROR_WORK = 500 * 1000,
  MAX_MIRRORED_TERMS = 30 * 1000,
  MAX_RENAMED = 2 * 1000 * 1000,
  RECENT = 64
};

void db_post_leader(const db_breaking *task, db_mapping_constraint leader) {
  db_algebra *algebra = task->points->image->algebra;
  db_mapping_constraint next =
      db_certify_prefix(task->points->certifier, leader, DB_MAX_LEX_LENGTH);
  bool idle =
      !next.seal || (next.form == DB_BY_TERM && db_get(algebra, next.truth).op == DB_CONSTANT);
  for (uint32_t i = 1; next.form == DB_BY_TERM && i <= RECENT && i <= task->found->constraints.size;
       i++)
    idle |= task->found->constraints.at[task->found->constraints.size - i].truth == next.truth;
  if (!idle)
    DB_PUSH(task->pool, task->found->constraints, next);
}

typedef struct {
  int64_t key;
  const uint32_t *points;
} row;

/* Rows go by what decides between them first: the preferred label, or the earliest variable. */
static row *sort_rows(const db_breaking *task, const db_class *class) {
  const db_points *points = task->points;
  uint32_t earliest = DB_NONE, label = DB_NONE, renamed = DB_NONE;
  for (uint32_t i = 0; i < class->points.size; i++) {
    uint32_t point = class->points.at[i], variable;
    if (point < points->variables) {
      earliest = points->variable_at[point] < earliest ? points->variable_at[point] : earliest;
      continue;
    }
    db_lists members = points->groups->variables;
    variable = members.items[members.first[points->group_at[point - points->variables]]];
    label = variable < renamed ? i % class->width : label;
    renamed = variable < renamed ? variable : renamed;
  }
  row *rows = db_take(task->pool, db_row_count(class), sizeof *rows);
  for (uint32_t r = 0; r < db_row_count(class); r++) {
    rows[r] = (row){INT64_MAX, db_row_at(class, r)};
    for (uint32_t i = 0; renamed >= earliest && i < class->width; i++)
      if (rows[r].points[i] < points->variables)
        rows[r].key = db_min(rows[r].key, points->variable_at[rows[r].points[i]]);
    if (renamed < earliest)
      rows[r].key = db_label_at(points, rows[r].points[label]) *
                    (points->image->model->graph->variables.at[renamed].prefers_high ? -1 : 1);
  }
  db_sort(rows, db_row_count(class), sizeof *rows, db_compare_integers);
  return rows;
}

/* Precedences of two values, each of which continues the one before. */
typedef DB_VECTOR(db_mapping_constraint) chain;

static void close_chain(const db_breaking *task, chain *open) {
  db_post_leader(task, db_certify_chain(task->points->certifier, open->at, open->size));
  open->size = 0;
}

/* The precedence of all rows from that of the first two, if they are labels that are
 * interchangeable by themselves. False if they are not. */
static bool post_whole_chain(const db_breaking *task, db_mapping_constraint first, const row *rows,
                             uint32_t count) {
  int64_t *values = db_take(task->pool, count, sizeof *values);
  for (uint32_t r = 0; r < count; r++)
    values[r] = db_label_at(task->points, *rows[r].points);
  int64_t room = 1 + (MAX_RENAMED - 1) / first.mappings->assignment_count;
  db_mapping_constraint whole = db_certify_values(task->points->certifier, first, values, count,
                                                  (uint32_t)db_max(2, db_min(count, room)));
  db_post_leader(task, whole);
  return whole.seal;
}

static bool has_labels(const db_points *points, const db_class *class) {
  for (uint32_t i = 0; i < class->width; i++)
    if (class->points.at[i] >= points->variables &&
        db_label_at(points, class->points.at[i]) != db_label_at(points, db_row_at(class, 1)[i]))
      return true;
  return false;
}

/* Whether the second row runs the same way as the first, and is no mirror image of it. */
static bool side_by_side(const db_class *class) {
  for (uint32_t i = 1; i < class->width; i++)
    if (db_row_at(class, 1)[i] < db_row_at(class, 1)[i - 1])
      return false;
  return true;
}

/* Each row with the next is enough, as the order is transitive. */
static void break_class(const db_breaking *task, const db_class *class) {
  const db_points *points = task->points;
  const row *rows = sort_rows(task, class);
  uint32_t count = db_row_count(class);
  bool labels = has_labels(points, class), capped = false;
  chain open = {0};
  for (uint32_t r = 1; r < count && db_may_go_on(task); r++) {
    db_pairs moves = db_transposition(task->pool, rows[r - 1].points, rows[r].points, class->width);
    db_fact leader = db_certify_permutation(points, task->pool, moves);
    db_mapping_constraint next = leader.constraint;
    db_release(moves.at);
    capped |= leader.capped;
    if (next.form != DB_BY_PRECEDENCE) {
      db_post_leader(task, next);
      continue;
    }
    if (r == 1 && class->width == 1 && count > 2 && post_whole_chain(task, next, rows, count))
      break;
    if (open.size && !db_continues(&open.at[open.size - 1], &next))
      close_chain(task, &open);
    DB_PUSH(task->pool, open, next);
  }
  close_chain(task, &open);
  db_close_finding(task->pool, task->found,
                   count == 2 && class->width > 1 && !labels && !side_by_side(class)
                       ? DB_PERMUTATIONS
                   : capped            ? DB_CAPPED_VALUES
                   : labels            ? DB_SAME_VALUES
                   : class->width == 1 ? DB_SAME_VARIABLES
                                       : DB_SAME_ROWS,
                   count);
}

/* `family` is DB_NONE for all variables. Returns how many it has. */
static uint32_t try_mirror(const db_breaking *task, uint32_t family) {
  db_image *image = task->points->image;
  const db_graph *graph = image->model->graph;
  db_assignments list = {0};
  for (uint32_t v = 0; v < graph->variables.size; v++) {
    db_range range = db_bounds(image->algebra, v);
    if (db_within(range, (db_range){-DB_LARGE / 2, DB_LARGE / 2}) &&
        task->points->groups->group_of[v] == DB_NONE &&
        (family == DB_NONE ||
         db_variable_family(image->names, graph->variables.at[v].flat) == family))
      DB_PUSH(task->pool, list, (db_assignment){v, v, -1, range.lo + range.hi, NULL});
  }
  image->algebra->work += graph->variables.size;
  if (list.size < 2)
    return 0;
  db_mapping mirror = {list.at, .assignment_count = list.size};
  db_post_leader(task, db_certify_symmetry(task->points->certifier, task->pool, mirror).constraint);
  db_close_finding(task->pool, task->found, DB_MIRROR, 2);
  return list.size;
}

static void break_mirrors(const db_breaking *task) {
  const db_image *image = task->points->image;
  uint32_t tried = 0, largest = 0;
  for (uint32_t family = 0;
       family < db_family_count(image->names) && tried < MAX_MIRRORS && db_may_go_on(task);
       family++) {
    uint32_t size = try_mirror(task, family);
    tried += size > 0;
    largest = size > largest ? size : largest;
  }
  if (largest < task->points->variables && db_may_go_on(task))
    try_mirror(task, DB_NONE);
}

void db_break_symmetries(const db_breaking *task, const db_generators *generators) {
  const db_points *points = task->points;
  uint32_t *classes_at = DB_NEW(task->pool, uint32_t, points->count);
  DB_VECTOR(db_pairs) loose = {0};
  for (uint32_t g = 0; g < generators->others.size; g++) {
    DB_PUSH(task->pool, loose, generators->others.at[g]);
    for (uint32_t i = 0; i < loose.at[g].size; i++)
      classes_at[loose.at[g].at[i].key]++;
  }
  for (uint32_t c = 0; c < generators->classes.size; c++) {
    const db_class *class = &generators->classes.at[c];
    for (uint32_t i = 0; db_row_count(class) == 2 && class->width > 1 && i < class->points.size;
         i++)
      classes_at[class->points.at[i]]++;
  }
  /* Two rows that overlap others like them are more likely a reflection. */
  for (uint32_t c = 0; c < generators->classes.size && db_may_go_on(task); c++) {
    const db_class *class = &generators->classes.at[c];
    bool overlaps = false;
    for (uint32_t i = 0; db_row_count(class) == 2 && class->width > 1 && i < class->points.size;
         i++)
      overlaps |= classes_at[class->points.at[i]] > 1;
    if (overlaps)
      DB_PUSH(task->pool, loose,
              db_transposition(task->pool, db_row_at(class, 0), db_row_at(class, 1), class->width));
    else
      break_class(task, class);
  }
  db_break_small_groups(task, loose.at, loose.size);
  db_breaking mirrors = *task; /* they are rare, and each try rebuilds much of the model */
  mirrors.work_limit = (uint64_t)db_min((int64_t)task->work_limit,
                                        (int64_t)points->image->algebra->work + MIRROR_WORK);
  if (points->image->model->size < MAX_MIRRORED_TERMS)
    break_mirrors(&mirrors);
  db_release(classes_at);
}
