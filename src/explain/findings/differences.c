#include "explain/findings/families.h"

/* A forbidden pair of values with left = right + offset. */
typedef struct {
  db_comparison diagonal;
  uint32_t constraint;
} cell;

static bool read_cell(const db_forms *forms, uint32_t constraint, cell *read) {
  db_clause clause = db_clause_of(forms, constraint);
  if (clause.length != 2)
    return false;
  const db_result *result = forms->result;
  const db_atom_form *a = &forms->atoms[clause.atoms[0]], *b = &forms->atoms[clause.atoms[1]];
  uint32_t left = forms->constraints->atoms.at[clause.atoms[0]].variable;
  uint32_t right = forms->constraints->atoms.at[clause.atoms[1]].variable;
  *read = (cell){{left, right, a->out.lo - b->out.lo}, constraint};
  /* Only integers that are more than labels can take an offset. */
  const char *type = db_variable_enum(result->names, left);
  fz_kind kind = result->model->variables.at[left].type;
  return a->satisfying + 1 == db_values_of(forms, left).count &&
         b->satisfying + 1 == db_values_of(forms, right).count &&
         type == db_variable_enum(result->names, right) &&
         kind == result->model->variables.at[right].type &&
         (!read->diagonal.offset ||
          (!type && kind == FZ_INT && !forms->labels[result->graph->variable_of_flat[left]]));
}

static int by_diagonal(const void *left, const void *right) {
  db_comparison a = ((const cell *)left)->diagonal, b = ((const cell *)right)->diagonal;
  if (a.left != b.left)
    return DB_COMPARE(a.left, b.left);
  return a.right != b.right ? DB_COMPARE(a.right, b.right) : DB_COMPARE(a.offset, b.offset);
}

static int by_cell(const void *left, const void *right) {
  int order = by_diagonal(left, right);
  return order ? order
               : DB_COMPARE(((const cell *)left)->constraint, ((const cell *)right)->constraint);
}

static uint32_t diagonal_length(const db_forms *forms, db_comparison diagonal) {
  db_values left = db_values_of(forms, diagonal.left), right = db_values_of(forms, diagonal.right);
  uint32_t length = 0;
  for (uint32_t i = 0, k = 0; i < left.count && k < right.count;) {
    int order = DB_COMPARE(left.at[i], right.at[k] + diagonal.offset);
    length += order == 0;
    i += order <= 0;
    k += order >= 0;
  }
  return length;
}

db_family db_find_differences(db_pool *pool, const db_forms *forms, bool *placed) {
  DB_VECTOR(cell) cells = {0};
  for (uint32_t i = forms->constraints->comparisons.size; i < forms->count; i++) {
    cell read;
    if (!placed[i] && read_cell(forms, i, &read))
      DB_PUSH(pool, cells, read);
  }
  DB_SORT(cells, by_cell);
  db_family family = {.kind = DB_DIFFERENCE, .length = 2};
  for (uint32_t first = 0, end = 0; first < cells.size; first = end) {
    while (end < cells.size && !by_diagonal(&cells.at[first], &cells.at[end]))
      end++;
    /* Clauses are distinct, so as many as the diagonal has cells cover it. */
    if (end - first < 2 || end - first != diagonal_length(forms, cells.at[first].diagonal))
      continue;
    DB_PUSH(pool, family.starts, family.members.size);
    for (uint32_t i = first; i < end; i++) {
      DB_PUSH(pool, family.members, cells.at[i].constraint);
      placed[cells.at[i].constraint] = true;
    }
  }
  DB_PUSH(pool, family.starts, family.members.size);
  db_release(cells.at);
  return family;
}

db_comparison db_difference_of(const db_forms *forms, uint32_t constraint) {
  cell read = {0};
  read_cell(forms, constraint, &read);
  return read.diagonal;
}
